package dev.trefoil.connectors.files.json;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Frames;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.cells.JsonObjects;
import dev.trefoil.lang.cells.KeyMatch;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Finds the keys of the first objects of a file. */
final class KeySurvey {
  private static final int OBJECTS = 1000;

  private KeySurvey() {}

  /** In the order in which they first appear. */
  static List<String> keys(ByteSource source, ByteRange all, JsonShape shape) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    try (Frames frames = shape.frames(source, all)) {
      survey(frames, keys, () -> false);
    }
    if (keys.size() > ColumnNames.MAX_COLUMNS) {
      throw new InputException(
          source.name(),
          "the objects have more than "
              + ColumnNames.MAX_COLUMNS
              + " different keys, which is the limit; set schema to name those that are needed");
    }
    return List.copyOf(keys);
  }

  /**
   * Warnings of fields that no object fills, which a misspelled name would leave null unnoticed.
   */
  static List<String> absentFields(DecodedText text, JsonShape shape, RecordType schema)
      throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    List<String> labels = schema.fields().stream().map(Field::label).toList();
    try (Frames frames = shape.frames(text.head(), text.inHead(text.all()))) {
      survey(frames, keys, () -> keys.containsAll(labels));
    } catch (InputException brokenOrLongerThanTheHead) {
      // The keys so far are enough for a warning, and the reader reports what is broken.
    }
    KeyMatch match = new KeyMatch(schema);
    BitSet found = new BitSet();
    keys.stream().mapToInt(match::fieldOf).filter(field -> field >= 0).forEach(found::set);
    List<String> warnings = new ArrayList<>();
    for (int i = found.nextClearBit(0);
        i < labels.size() && !keys.isEmpty();
        i = found.nextClearBit(i + 1)) {
      String hint = Suggestions.didYouMean(labels.get(i), keys);
      warnings.add(
          "none of the first objects has the key "
              + Display.quoted(labels.get(i))
              + (hint.isEmpty() ? "" : "; " + hint));
    }
    return warnings;
  }

  private static void survey(Frames frames, Set<String> keys, BooleanSupplier enough)
      throws IOException {
    int seen = 0;
    while (seen < OBJECTS
        && keys.size() <= ColumnNames.MAX_COLUMNS
        && !enough.getAsBoolean()
        && frames.next()) {
      List<String> found = JsonObjects.keys(frames.buffer(), frames.from(), frames.to());
      if (found != null) {
        keys.addAll(found);
        seen++;
      }
    }
  }
}
