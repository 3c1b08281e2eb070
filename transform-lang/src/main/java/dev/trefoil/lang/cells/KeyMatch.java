package dev.trefoil.lang.cells;

import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.util.HashMap;
import java.util.Map;

/** Finds the field that a JSON key fills: by its label, or else as a column would be matched. */
public final class KeyMatch {
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();
  private final Map<String, Integer> unlabelled = new HashMap<>();

  public KeyMatch(RecordType type) {
    for (int i = 0; i < type.size(); i++) {
      Field field = type.field(i);
      exact.putIfAbsent(field.label(), i);
      loose.putIfAbsent(ColumnNames.fold(field.label()), i);
      if (field.label().equals(field.name())) {
        unlabelled.putIfAbsent(ColumnNames.fold(field.name()), i);
      }
    }
    for (int i = 0; i < type.size(); i++) {
      loose.putIfAbsent(ColumnNames.fold(type.field(i).name()), i);
    }
  }

  /** The position of the field, or -1. */
  public int fieldOf(String key) {
    Integer found = exact.get(key);
    if (found == null) {
      found = loose.get(ColumnNames.fold(key));
    }
    // Punctuation is significant: "@id" and "id" are often keys of one object.
    return found != null
        ? found
        : unlabelled.getOrDefault(ColumnNames.fold(key).replace(' ', '_').replace('-', '_'), -1);
  }
}
