package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.support.BlockStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells damaged data from a failure to get at it. A decoder reports both alike, so its source is
 * watched: if that has failed, the data may be sound, and another attempt may succeed.
 */
final class ReadFaults {
  private static final Pattern NO_MEMORY =
      Pattern.compile("not enough memory|of memory would be needed");

  private final String file;
  private final String what;
  private @Nullable IOException ofSource;

  /** Reads or opens a source. */
  interface Access<T> {
    T get() throws IOException;
  }

  ReadFaults(String file, String what) {
    this.file = file;
    this.what = what;
  }

  <T> T watch(Access<T> access) throws IOException {
    try {
      return access.get();
    } catch (IOException e) {
      ofSource = e;
      throw e;
    }
  }

  InputStream watched(InputStream source) {
    return new BlockStream() {
      @Override
      protected int readBlock(byte[] target, int from, int length) throws IOException {
        return watch(() -> source.read(target, from, length));
      }

      @Override
      public void close() throws IOException {
        source.close();
      }
    };
  }

  /** What to throw for a decoder's failure. */
  IOException explain(Exception failure) {
    if (ofSource != null) {
      return ofSource;
    }
    Throwable root = failure;
    while (!(root instanceof InputException) && root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof InputException known) {
      return known;
    }
    String detail = root instanceof EOFException ? "it ends too soon" : root.getMessage();
    if (detail != null && NO_MEMORY.matcher(detail).find()) {
      return new SystemFailure(
          file + ": there is too little memory to read the " + what + ": " + detail, failure);
    }
    InputException damaged =
        new InputException(
            file,
            "the " + what + " is truncated or corrupt" + (detail == null ? "" : ": " + detail));
    damaged.initCause(failure);
    return damaged;
  }
}
