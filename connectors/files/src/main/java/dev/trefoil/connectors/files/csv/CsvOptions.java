package dev.trefoil.connectors.files.csv;

import dev.trefoil.connectors.files.encoding.Encodings;
import dev.trefoil.connectors.files.io.Quoting;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.lang.format.Locales;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How CSV files are to be read. A null delimiter, encoding, number of lines or locale is detected
 * in each file.
 *
 * @param quote null where a quote is text like any other
 * @param escape what makes text of the mark or line break after it; null if nothing does
 * @param header whether a row names the columns; if not, they fill the fields in order
 * @param skipLines how many lines to pass over first, whatever they hold
 * @param skipFooter how many lines to pass over at the end, whatever they hold; null for none, with
 *     a warning of a total
 * @param comment what the lines start with that are passed over; null if none are
 * @param nullValues the spellings of null besides the empty cell
 * @param quotedNulls whether a cell in quotes can be null
 * @param locale that of the fields that have none of their own
 * @param padShortRows whether the cells that a row lacks count as empty
 * @param maxRecordSize in bytes
 */
public record CsvOptions(
    @Nullable Character delimiter,
    @Nullable Character quote,
    @Nullable Character escape,
    @Nullable String encoding,
    boolean header,
    @Nullable Integer skipLines,
    @Nullable Integer skipFooter,
    @Nullable Character comment,
    List<String> nullValues,
    boolean quotedNulls,
    @Nullable String locale,
    boolean padShortRows,
    int maxRecordSize)
    implements Serializable {
  private static final List<String> MARKS = List.of("delimiter", "quote", "escape", "comment");

  public static final CsvOptions DEFAULT =
      new CsvOptions(
          null,
          '"',
          null,
          null,
          true,
          null,
          null,
          null,
          List.of(),
          true,
          null,
          false,
          RecordSizeLimit.DEFAULT_RECORD_SIZE);

  /** Throws {@link IllegalArgumentException}, with a message for users, for an unusable option. */
  public CsvOptions {
    // Some tools call a doubled quote an escaped one, and those are always understood.
    escape = Objects.equals(escape, quote) ? null : escape;
    checkMarks(delimiter, quote, escape, comment);
    if (skipFooter != null && skipFooter < 0) {
      throw new IllegalArgumentException("skip_footer cannot be negative");
    }
    if (skipLines != null && skipLines < 0) {
      throw new IllegalArgumentException("skip_lines cannot be negative");
    }
    RecordSizeLimit.checkRecordSize(maxRecordSize);
    if (encoding != null) {
      Encodings.named(encoding);
    }
    try {
      Locales.of(locale, Locale.ROOT);
    } catch (CtlError e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    nullValues = List.copyOf(nullValues);
  }

  /** Takes them in the order of {@link #MARKS}, with null for one that is not set. */
  static void checkMarks(@Nullable Character... marks) {
    for (int i = 0; i < marks.length; i++) {
      Character mark = marks[i];
      if (mark != null) {
        checkMark(MARKS.get(i), mark);
        int first = Arrays.asList(marks).indexOf(mark);
        if (first < i) {
          throw new IllegalArgumentException(
              "the " + MARKS.get(first) + " and the " + MARKS.get(i) + " must differ");
        }
      }
    }
  }

  private static void checkMark(String key, char mark) {
    if (mark >= 0x80 || mark == '\n' || mark == '\r') {
      throw new IllegalArgumentException(
          "the "
              + key
              + " must be an ASCII character other than a line break, not "
              + Display.quoted(String.valueOf(mark)));
    }
  }

  public int footerLines() {
    return skipFooter == null ? 0 : skipFooter;
  }

  /** The marks of a file with this delimiter. */
  Quoting marks(char found) {
    return new Quoting(found, quote, escape, comment, false);
  }

  public CsvOptions withDelimiter(char value) {
    return with(copy -> copy.delimiter = value);
  }

  public CsvOptions withQuote(@Nullable Character value) {
    return with(copy -> copy.quote = value);
  }

  public CsvOptions withEscape(char value) {
    return with(copy -> copy.escape = value);
  }

  public CsvOptions withEncoding(String value) {
    return with(copy -> copy.encoding = value);
  }

  public CsvOptions withHeader(boolean value) {
    return with(copy -> copy.header = value);
  }

  public CsvOptions withSkipLines(@Nullable Integer value) {
    return with(copy -> copy.skipLines = value);
  }

  public CsvOptions withSkipFooter(int value) {
    return with(copy -> copy.skipFooter = value);
  }

  public CsvOptions withComment(char value) {
    return with(copy -> copy.comment = value);
  }

  public CsvOptions withNullValues(List<String> value) {
    return with(copy -> copy.nullValues = value);
  }

  public CsvOptions withQuotedNulls(boolean value) {
    return with(copy -> copy.quotedNulls = value);
  }

  public CsvOptions withLocale(String value) {
    return with(copy -> copy.locale = value);
  }

  public CsvOptions withPadShortRows(boolean value) {
    return with(copy -> copy.padShortRows = value);
  }

  public CsvOptions withMaxRecordSize(int value) {
    return with(copy -> copy.maxRecordSize = value);
  }

  private CsvOptions with(Consumer<Copy> change) {
    Copy copy = new Copy(this);
    change.accept(copy);
    return new CsvOptions(
        copy.delimiter,
        copy.quote,
        copy.escape,
        copy.encoding,
        copy.header,
        copy.skipLines,
        copy.skipFooter,
        copy.comment,
        copy.nullValues,
        copy.quotedNulls,
        copy.locale,
        copy.padShortRows,
        copy.maxRecordSize);
  }

  private static final class Copy {
    @Nullable Character delimiter;
    @Nullable Character quote;
    @Nullable Character escape;
    @Nullable String encoding;
    boolean header;
    @Nullable Integer skipLines;
    @Nullable Integer skipFooter;
    @Nullable Character comment;
    List<String> nullValues;
    boolean quotedNulls;
    @Nullable String locale;
    boolean padShortRows;
    int maxRecordSize;

    Copy(CsvOptions from) {
      delimiter = from.delimiter;
      quote = from.quote;
      escape = from.escape;
      encoding = from.encoding;
      header = from.header;
      skipLines = from.skipLines;
      skipFooter = from.skipFooter;
      comment = from.comment;
      nullValues = from.nullValues;
      quotedNulls = from.quotedNulls;
      locale = from.locale;
      padShortRows = from.padShortRows;
      maxRecordSize = from.maxRecordSize;
    }
  }
}
