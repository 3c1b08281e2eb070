package dev.trefoil.connectors.files.io;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A way to read records. */
public interface InputFormat extends Serializable {
  /**
   * Decides from a file's first MiB how all of it is to be read.
   *
   * @param schema what the file will be read as, if that is known; it helps to find the header and
   *     the notation of numbers
   * @throws InputException if the file is not in this format, or leaves a doubt
   */
  InputFile open(ByteSource source, @Nullable RecordType schema, Settings settings)
      throws IOException;
}
