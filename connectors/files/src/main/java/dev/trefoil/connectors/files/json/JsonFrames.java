package dev.trefoil.connectors.files.json;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Frames;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.Display;
import java.io.IOException;

/**
 * Finds the values of an array, or values that follow one another, wherever their lines break. It
 * follows only strings and brackets; the rest of the grammar is checked when a value is read.
 */
final class JsonFrames extends Frames {
  private static final long QUOTES = ByteWords.repeat('"');
  private static final long BACKSLASHES = ByteWords.repeat('\\');

  private enum Place {
    OUTSIDE,
    AFTER_BRACKET,
    AFTER_ITEM,
    AFTER_COMMA
  }

  private Place place = Place.OUTSIDE;
  private int breaks;

  JsonFrames(ByteSource source, ByteRange split, int maxRecordSize) throws IOException {
    super(source, split, maxRecordSize);
  }

  @Override
  public boolean next() throws IOException {
    while (skipSpace()) {
      byte found = buffer[position];
      if (found == '[' && place == Place.OUTSIDE) {
        place = Place.AFTER_BRACKET;
      } else if (found == ']' && (place == Place.AFTER_BRACKET || place == Place.AFTER_ITEM)) {
        place = Place.OUTSIDE;
      } else if (found == ',' && place == Place.AFTER_ITEM) {
        place = Place.AFTER_COMMA;
      } else if (found == ']' && place == Place.AFTER_COMMA) {
        throw fault("the file is not JSON: JSON allows no comma after the last item");
      } else if (place == Place.AFTER_ITEM) {
        throw unexpected("a comma or the end of the array");
      } else if (place == Place.OUTSIDE ? found != '{' : ",]}".indexOf(found) >= 0) {
        throw unexpected(place == Place.OUTSIDE ? "an object or the end of the file" : "an object");
      } else {
        readValue();
        place = place == Place.OUTSIDE ? place : Place.AFTER_ITEM;
        return true;
      }
      position++;
    }
    if (place != Place.OUTSIDE) {
      throw fault("the file ends before its array does; it may be truncated");
    }
    return false;
  }

  private InputException unexpected(String expected) {
    int stop = Math.min(find(position, ByteWords.repeat('\n')), position + Utf8.EXCERPT_SIZE);
    return fault(
        "the file is not JSON: expected "
            + expected
            + " but found "
            + Display.quoted(Utf8.show(buffer, position, stop)));
  }

  private boolean skipSpace() throws IOException {
    while (hasMore()) {
      byte found = buffer[position];
      if (found == '\n' || found == '\r') {
        skipLines(1);
      } else if (found == ' ' || found == '\t') {
        position++;
      } else {
        return true;
      }
    }
    return false;
  }

  private void readValue() throws IOException {
    int stop = endOfValue();
    while (stop < 0) {
      if (exhausted()) {
        throw fault("the file ends inside the value that starts here; it may be truncated");
      }
      refill();
      stop = endOfValue();
    }
    frame(stop);
    position = stop;
    nextLine += breaks;
  }

  /** The offset after the value at {@link #position}, or -1 if the buffer ends too soon. */
  private int endOfValue() throws InputException {
    byte[] bytes = buffer;
    int depth = 0;
    breaks = 0;
    for (int at = position; at < limit; at++) {
      byte found = bytes[at];
      if (found == '"') {
        at = closingQuote(at + 1);
      } else if (found == '{' || found == '[') {
        depth++;
      } else if (depth == 0) {
        if (found == ',' || found == ']' || found == '\n' || found == '\r') {
          return at;
        }
      } else if (found == '}' || found == ']') {
        if (--depth == 0) {
          return at + 1;
        }
      } else if (found == '\r' || (found == '\n' && bytes[at - 1] != '\r')) {
        breaks++;
      }
    }
    return -1;
  }

  /** Its offset, which is at least {@link #limit} if the buffer ends too soon. */
  private int closingQuote(int from) throws InputException {
    int at = from;
    while (at < limit) {
      long word = ByteWords.at(buffer, at);
      long marks =
          ByteWords.matches(word, QUOTES)
              | ByteWords.matches(word, BACKSLASHES)
              | ByteWords.lineBreaks(word);
      at += ByteWords.first(marks);
      if (marks != 0 && at < limit) {
        if (buffer[at] == '"') {
          break;
        }
        if (buffer[at] != '\\') {
          nextLine += breaks;
          throw fault("the file is not JSON: a string opens on this line and does not close on it");
        }
        at += 2;
      }
    }
    return at;
  }
}
