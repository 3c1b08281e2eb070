package dev.trefoil.connectors.files.json;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Frames;
import dev.trefoil.connectors.files.io.Lines;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.JsonObjects;
import java.io.IOException;
import java.io.Serializable;

/**
 * How a file's objects are laid out.
 *
 * @param byLine whether each has a line of its own, so that a broken one spoils no other
 * @param empty whether the file is known to hold none
 */
record JsonShape(boolean byLine, boolean empty, int maxRecordSize) implements Serializable {
  static JsonShape of(DecodedText text, int maxRecordSize) throws IOException {
    ByteRange head = text.inHead(text.all());
    String first = "";
    try (Lines lines = new Lines(text.head(), head, RecordSizeLimit.DEFAULT_RECORD_SIZE)) {
      while (first.isEmpty() && lines.next()) {
        int stop = Math.min(lines.to(), lines.from() + Utf8.EXCERPT_SIZE);
        first = Utf8.show(lines.buffer(), lines.from(), stop).strip();
      }
    }
    if (first.isEmpty()) {
      return new JsonShape(true, text.isComplete(), maxRecordSize);
    }
    try (JsonFrames values =
        new JsonFrames(text.head(), head, RecordSizeLimit.DEFAULT_RECORD_SIZE)) {
      if (!values.next()) {
        return new JsonShape(false, text.isComplete(), maxRecordSize);
      }
      boolean spread = values.rest().firstLine() > values.line();
      boolean sound = JsonObjects.keys(values.buffer(), values.from(), values.to()) != null;
      return new JsonShape(!opensBlock(first) && !(spread && sound), false, maxRecordSize);
    } catch (InputException brokenOrLongerThanTheHead) {
      return new JsonShape(!opensBlock(first), false, maxRecordSize);
    }
  }

  private static boolean opensBlock(String firstLine) {
    return firstLine.startsWith("[") || firstLine.equals("{");
  }

  Frames frames(ByteSource source, ByteRange split) throws IOException {
    return byLine
        ? new Lines(source, split, maxRecordSize)
        : new JsonFrames(source, split, maxRecordSize);
  }
}
