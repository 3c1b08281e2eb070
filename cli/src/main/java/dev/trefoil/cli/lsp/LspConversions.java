package dev.trefoil.cli.lsp;

import dev.trefoil.cli.assist.Completion;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import java.io.File;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Converts Trefoil's positions and diagnostics to those of LSP. Both count UTF-16 units. */
final class LspConversions {
  private LspConversions() {}

  /** The path of a file's URI. A document that is no file is taken to be in the working folder. */
  static String fileName(String uri) {
    try {
      return Path.of(URI.create(uri)).normalize().toString();
    } catch (IllegalArgumentException | FileSystemNotFoundException notAFile) {
      return uri.replaceFirst(".*[/:]", "");
    }
  }

  /** A position past the end of its line, or of the file, stands for that end. */
  static int offset(SourceFile file, Position position) {
    String text = file.text();
    if (position.getLine() >= file.lineOf(text.length())) {
      return text.length();
    }
    int start = file.startOfLine(position.getLine() + 1);
    return start
        + Math.min(
            position.getCharacter(), text.substring(start).lines().findFirst().orElse("").length());
  }

  private static Range range(Span span) {
    return new Range(position(span.file(), span.start()), position(span.file(), span.end()));
  }

  private static Position position(SourceFile file, int offset) {
    int line = file.lineOf(offset);
    return new Position(line - 1, offset - file.startOfLine(line));
  }

  /** One about another file is shown where the document names that file, or else at its start. */
  static org.eclipse.lsp4j.Diagnostic diagnostic(Diagnostic found, SourceFile document) {
    Span span = found.span();
    String message = found.message() + (found.hint().isEmpty() ? "" : "\n" + found.hint());
    if (!span.file().name().equals(document.name())) {
      String other = new File(span.file().name()).getName();
      int mention = document.text().indexOf(other);
      message = other + ":" + span.line() + ": " + message;
      span = mention < 0 ? document.span(0, 0) : document.span(mention, mention + other.length());
    }
    return new org.eclipse.lsp4j.Diagnostic(
        range(span),
        message,
        found.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        "trefoil");
  }

  static List<CompletionItem> items(List<Completion> completions, SourceFile file, int offset) {
    String line = file.text().substring(file.startOfLine(file.lineOf(offset)), offset);
    boolean keyIsNew =
        !file.text().substring(offset).lines().findFirst().orElse("").matches("\\w*:.*");
    List<CompletionItem> items = new ArrayList<>();
    for (Completion candidate : completions) {
      CompletionItem item = new CompletionItem(candidate.word());
      item.setKind(kind(candidate.kind()));
      item.setDetail(candidate.detail());
      item.setSortText(String.format(Locale.ROOT, "%05d", items.size()));
      // A value such as Step.output is one word, but in code a dot starts the next.
      int typed =
          line.length()
              - line.replaceFirst(
                      candidate.kind() == Completion.Kind.VALUE
                          ? "[\\p{L}\\p{Nd}_.]*+$"
                          : "[\\p{L}\\p{Nd}_$]*+$",
                      "")
                  .length();
      String text =
          candidate.word() + (candidate.kind() == Completion.Kind.KEY && keyIsNew ? ": " : "");
      item.setTextEdit(
          Either.forLeft(new TextEdit(range(file.span(offset - typed, offset)), text)));
      items.add(item);
    }
    return items;
  }

  private static CompletionItemKind kind(Completion.Kind kind) {
    return switch (kind) {
      case FIELD -> CompletionItemKind.Field;
      case KEY -> CompletionItemKind.Property;
      case VALUE -> CompletionItemKind.Value;
      case VARIABLE -> CompletionItemKind.Variable;
      case FUNCTION -> CompletionItemKind.Function;
      case TYPE -> CompletionItemKind.Struct;
      case KEYWORD -> CompletionItemKind.Keyword;
    };
  }

  static Hover hover(String markdown) {
    return new Hover(new MarkupContent(MarkupKind.MARKDOWN, markdown));
  }

  /** Markdown that shows text as it is, whatever names users have put in it. */
  static String fenced(String text) {
    String fence = "```";
    while (text.contains(fence)) {
      fence += "`";
    }
    return fence + "\n" + text + "\n" + fence;
  }
}
