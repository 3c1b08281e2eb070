package dev.trefoil.connectors.files.io;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The ASCII characters that decide whether a line break ends a record.
 *
 * @param quote null where no cell is quoted
 * @param escape what makes text of the mark or line break after it; null if nothing does
 * @param spaced whether one space after a delimiter belongs to the delimiter
 */
public record Quoting(
    char delimiter,
    @Nullable Character quote,
    @Nullable Character escape,
    @Nullable Character comment,
    boolean spaced)
    implements Serializable {
  /** Stands for a mark that the file does not have. No byte has this value. */
  public static final int NONE = Integer.MAX_VALUE;

  public int quoteByte() {
    return quote == null ? NONE : quote;
  }

  public int escapeByte() {
    return escape == null ? NONE : escape;
  }

  public int commentByte() {
    return comment == null ? NONE : comment;
  }

  /** Whether the delimiter is none of the other marks. */
  public boolean isDistinct() {
    return delimiter != quoteByte() && delimiter != escapeByte() && delimiter != commentByte();
  }

  public Quoting withSpaces() {
    return new Quoting(delimiter, quote, escape, comment, true);
  }
}
