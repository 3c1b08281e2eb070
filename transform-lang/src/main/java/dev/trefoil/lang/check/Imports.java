package dev.trefoil.lang.check;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.syntax.ParsedScript;
import dev.trefoil.lang.syntax.Parser;
import dev.trefoil.lang.syntax.Stmt;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the text of imported files in the place of their imports. Each file is read once. */
final class Imports {
  private final CheckContext context;
  private final Set<Path> seen = new HashSet<>();
  private long size;

  Imports(CheckContext context) {
    this.context = context;
  }

  List<Stmt> expand(ParsedScript script, SourceFile file) {
    context.skippedWords.addAll(script.skippedWords());
    size += file.text().length();
    List<Stmt> statements = new ArrayList<>();
    boolean leading = true;
    for (Stmt statement : script.statements()) {
      if (!(statement instanceof Stmt.Import request)) {
        leading &= statement instanceof Stmt.Broken;
        statements.add(statement);
        continue;
      }
      if (!leading) {
        context.error(request.span(), "an import must come before all other code", "");
      }
      try {
        statements.addAll(load(request, file));
      } catch (IOException | InvalidPathException e) {
        context.error(request.span(), requireNonNull(e.getMessage()), "");
        context.incomplete = true;
      }
    }
    return statements;
  }

  private List<Stmt> load(Stmt.Import request, SourceFile importer) throws IOException {
    if (!context.compileEnvironment.mayUseFiles()) {
      throw new IOException("this code has no access to files, so it cannot import");
    }
    Path path = locate(request.path(), importer);
    SourceFile file = SourceFile.read(path);
    if (request.metadata()) {
      RecordType type =
          MetadataFile.read(file, request.alias() == null ? null : request.alias().text());
      context.records.put(type.name(), type);
      return List.of();
    }
    if (Files.exists(Path.of(importer.name()))) {
      seen.add(Path.of(importer.name()).toRealPath());
    }
    if (!seen.add(path.toRealPath())) {
      return List.of();
    }
    if (size + file.text().length() > SourceFile.MAX_BYTES) {
      throw new IOException("with this import, the code is larger than the limit of 16 MiB");
    }
    Map<String, String> parameters = context.compileEnvironment.settings().parameters();
    return expand(Parser.script(Snippet.of(file), false, parameters, context.diagnostics()), file);
  }

  /** A path is relative to the project's folder, as in CloverDX, or else to the importing file. */
  private Path locate(String written, SourceFile importer) {
    Path inProject = Path.of(context.compileEnvironment.settings().codeFolder()).resolve(written);
    Path beside = Path.of(importer.name()).resolveSibling(written);
    return (!Files.exists(inProject) && Files.exists(beside) ? beside : inProject).normalize();
  }
}
