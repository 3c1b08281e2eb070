package dev.trefoil.connectors.api;

import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way to read records from a file's bytes, with one step's options. It travels to the workers.
 */
public interface InputFormat extends Serializable {
  /**
   * Decides how a file is to be read, from as few of its bytes as will do. It runs on the submitter
   * for the first few files, and on workers for the others.
   *
   * @param file already decompressed, or taken from its archive
   * @param schema what the file will be read as; null if the step has no schema
   * @throws InputException if the file is not in this format, or leaves a doubt
   */
  InputFile open(ByteSource file, @Nullable RecordType schema, Settings settings)
      throws IOException;

  /** As {@link Source#parsesText}. */
  default boolean parsesText() {
    return false;
  }

  /**
   * Whether its files are zips, as workbooks are. Only a path with {@code !/} then looks into one.
   */
  default boolean readsZips() {
    return false;
  }

  /** The fields of a file with these columns, where a test's mock stands in for the file. */
  default RecordType fieldsNamed(List<String> columns) {
    return new RecordType("Row", new ColumnNames(columns).fields());
  }
}
