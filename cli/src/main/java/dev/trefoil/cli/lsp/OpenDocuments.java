package dev.trefoil.cli.lsp;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.SourceFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** The files that the editor has open. All work on them is done by one thread, in order. */
final class OpenDocuments implements TextDocumentService {
  private static final long PAUSE_IN_TYPING_MILLIS = 150;
  private static final long STACK_BYTES = 64 << 20;

  private final DocumentQueries analyst;
  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(
          task -> new Thread(null, task, "language-server", STACK_BYTES));

  /** By URI, the one that was changed last at the end. */
  private final Map<String, OpenDocument> open = new LinkedHashMap<>();

  private @Nullable Future<?> pendingCheck;
  private volatile @Nullable LanguageClient client;

  private record OpenDocument(SourceFile file, int version) {}

  OpenDocuments(DocumentQueries analyst) {
    this.analyst = analyst;
  }

  void connect(LanguageClient editor) {
    client = editor;
  }

  void close() {
    worker.shutdownNow();
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    update(item.getUri(), item.getText(), item.getVersion());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    params
        .getContentChanges()
        .forEach(
            change ->
                update(
                    params.getTextDocument().getUri(),
                    change.getText(),
                    params.getTextDocument().getVersion()));
  }

  private void update(String uri, String text, int version) {
    worker.execute(
        () -> {
          open.remove(uri);
          open.put(
              uri, new OpenDocument(new SourceFile(LspConversions.fileName(uri), text), version));
        });
    checkSoon();
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    worker.execute(
        () -> {
          open.remove(uri);
          requireNonNull(client).publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
        });
    checkSoon();
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    checkSoon();
  }

  /** Checks every open file, since a change to a pipeline or to a script bears on the other. */
  synchronized void checkSoon() {
    if (pendingCheck != null) {
      pendingCheck.cancel(false);
    }
    pendingCheck = worker.schedule(this::checkAll, PAUSE_IN_TYPING_MILLIS, TimeUnit.MILLISECONDS);
  }

  private void checkAll() {
    List<Map.Entry<String, OpenDocument>> latestFirst = new ArrayList<>(open.entrySet());
    Collections.reverse(latestFirst);
    for (Map.Entry<String, OpenDocument> each : latestFirst) {
      SourceFile file = each.getValue().file();
      List<Diagnostic> found = orElse(() -> analyst.diagnostics(file, this::read), List.of());
      requireNonNull(client)
          .publishDiagnostics(
              new PublishDiagnosticsParams(
                  each.getKey(),
                  found.stream().map(one -> LspConversions.diagnostic(one, file)).toList(),
                  each.getValue().version()));
    }
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return CompletableFuture.supplyAsync(
        () ->
            Either.forLeft(
                orElse(
                    () -> {
                      SourceFile file = document(params.getTextDocument().getUri());
                      int offset = LspConversions.offset(file, params.getPosition());
                      return LspConversions.items(
                          analyst.completions(file, offset, this::read), file, offset);
                    },
                    List.of())),
        worker);
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return CompletableFuture.supplyAsync(
        () ->
            orElse(
                    () -> {
                      SourceFile file = document(params.getTextDocument().getUri());
                      return analyst
                          .explain(
                              file, LspConversions.offset(file, params.getPosition()), this::read)
                          .map(LspConversions::hover);
                    },
                    Optional.<Hover>empty())
                .orElse(null),
        worker);
  }

  private SourceFile document(String uri) throws IOException {
    OpenDocument document = open.get(uri);
    return document != null
        ? document.file()
        : SourceFile.read(Path.of(LspConversions.fileName(uri)));
  }

  private SourceFile read(Path path) throws IOException {
    String name = path.toAbsolutePath().normalize().toString();
    Optional<SourceFile> unsaved =
        open.values().stream()
            .map(OpenDocument::file)
            .filter(file -> file.name().equals(name))
            .findFirst();
    return unsaved.isPresent() ? unsaved.get() : SourceFile.read(path);
  }

  /** A failure goes to the editor's log, and the server lives on. */
  private <T> T orElse(Callable<T> work, T otherwise) {
    try {
      return work.call();
    } catch (Exception | StackOverflowError e) {
      requireNonNull(client)
          .logMessage(
              new MessageParams(MessageType.Error, "Trefoil could not look at a file: " + e));
      return otherwise;
    }
  }
}
