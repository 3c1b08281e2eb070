package dev.trefoil.connectors.files.source;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.InputFile;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.files.archive.Archives;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Opens one step's files, in the same way on the submitter and on the workers.
 *
 * @param schema null where the step has none
 */
record FileOpener(
    String formatName, InputFormat format, @Nullable RecordType schema, Settings settings)
    implements Serializable {
  /**
   * The files that a stored one holds: itself, decompressed, or the wanted entries of an archive.
   */
  List<ByteSource> expand(ByteSource listed, @Nullable String entryGlob) throws IOException {
    return entryGlob == null && format.readsZips()
        ? List.of(Archives.decompressed(listed))
        : Archives.expand(listed, entryGlob);
  }

  InputFile open(ByteSource file) throws IOException {
    try {
      return format.open(file, schema, settings);
    } catch (InputException refusal) {
      throw otherFormat(file)
          .map(
              other ->
                  new InputException(
                      file.name(),
                      "this file is " + other.name() + "; use " + other.reader().name()))
          .orElse(refusal);
    }
  }

  /**
   * Opens a file on a worker. An empty one has nothing to read.
   *
   * @throws InputException if the file does not fit the fields
   */
  Optional<FileSplit.Opened> openFitting(ByteSource plain, RecordType fields) throws IOException {
    InputFile file = open(plain);
    if (file.isEmpty()) {
      return Optional.empty();
    }
    List<String> mismatches = file.mismatches(fields, schema == null);
    if (!mismatches.isEmpty()) {
      String all = String.join("\n", mismatches);
      String prefix = plain.name() + ": ";
      throw new InputException(
          plain.name(), all.startsWith(prefix) ? all.substring(prefix.length()) : all);
    }
    return Optional.of(new FileSplit.Opened(plain.name(), file, file.warnings()));
  }

  private Optional<FileFormat> otherFormat(ByteSource file) {
    try {
      return FileFormats.ofContent(file).filter(other -> !other.name().equals(formatName));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}
