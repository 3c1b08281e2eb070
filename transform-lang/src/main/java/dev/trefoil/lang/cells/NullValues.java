package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.trefoil.lang.types.Field;
import java.util.Arrays;
import java.util.List;

/** The texts that stand for null in one field. */
final class NullValues {
  private final byte[][] spellings;

  /** Those of the field, or those of its reader if it names none. */
  NullValues(Field field, List<String> ofReader) {
    spellings =
        requireNonNullElse(field.format().nullValues(), ofReader).stream()
            .map(text -> text.getBytes(UTF_8))
            .toArray(byte[][]::new);
  }

  boolean isEmpty() {
    return spellings.length == 0;
  }

  boolean contains(byte[] bytes, int from, int to) {
    for (byte[] spelling : spellings) {
      if (Arrays.equals(spelling, 0, spelling.length, bytes, from, to)) {
        return true;
      }
    }
    return false;
  }
}
