package dev.trefoil.lang.cells;

import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Makes fields of a header's columns, each with a name and a label that no other has. */
public final class ColumnNames {
  public static final int MAX_COLUMNS = 32_768;

  private final List<Field> fields = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** The names that columns have by themselves, which a made-up name must leave to them. */
  private final Set<String> reserved = new HashSet<>();

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> lastSuffix = new HashMap<>();

  public ColumnNames(List<String> columns) {
    columns.forEach(column -> reserved.add(fold(identifier(column))));
    Set<String> labels = new HashSet<>();
    for (String column : columns) {
      int number = fields.size() + 1;
      String own = identifier(column);
      String name = own;
      if (own.isEmpty() || !taken.add(fold(own))) {
        name = own.isEmpty() ? unused("column_" + number) : unused(own);
        warnings.add("column " + number + " " + fault(column, own) + ", so it is called " + name);
      }
      String label = !column.isBlank() && labels.add(column) ? column : name;
      fields.add(Field.of(name, Primitive.STRING).named(name, label));
    }
  }

  private static String fault(String column, String identifier) {
    if (column.isBlank()) {
      return "has no name";
    }
    return "("
        + Display.quoted(column)
        + ") "
        + (identifier.isEmpty() ? "has no letter or digit in its name" : "repeats an earlier name");
  }

  private String unused(String stem) {
    String name = stem;
    while (reserved.contains(fold(name)) || !taken.add(fold(name))) {
      name = stem + "_" + (lastSuffix.merge(fold(stem), 1, Integer::sum) + 1);
    }
    return name;
  }

  public List<Field> fields() {
    return fields;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The column's letters, digits and underscores, with an underscore for each gap between them. */
  public static String identifier(String spelled) {
    String column = composed(spelled);
    StringBuilder name = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < column.length(); i++) {
      char c = column.charAt(i);
      boolean kept = c == '_' || Character.isLetterOrDigit(c);
      if (kept) {
        if (name.isEmpty() ? Character.isDigit(c) : gap) {
          name.append('_');
        }
        name.append(c);
      }
      gap = !kept;
    }
    return name.toString();
  }

  /** A name without its letter case and surrounding spaces. */
  public static String fold(String name) {
    return composed(name).strip().toLowerCase(Locale.ROOT);
  }

  /** With each accent joined to its letter, and plain spaces for hard ones. */
  private static String composed(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 0x80) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).replace('\u00a0', ' ');
      }
    }
    return name;
  }
}
