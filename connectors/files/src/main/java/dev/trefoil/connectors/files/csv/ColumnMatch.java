package dev.trefoil.connectors.files.csv;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds the column of each field of a schema. */
final class ColumnMatch {
  private static final int COLUMNS_SHOWN = 12;

  private final List<String> columns;
  private final int[] positions;

  /** Put into words only when asked for, since most rows that are tried are no header. */
  private final List<Supplier<String>> mismatches = new ArrayList<>();

  /** The fields that have no column, and take their defaults. */
  private final List<Field> defaulted = new ArrayList<>();

  ColumnMatch(List<String> columns, RecordType schema) {
    this.columns = columns;
    positions = new int[schema.size()];
    if (!matchAsInferred(schema)) {
      matchByName(schema);
    }
    if (mismatches.isEmpty() && found() == 0) {
      // A row that names no field at all is no header, whatever defaults there are.
      defaulted.forEach(field -> mismatches.add(() -> missing(field)));
    }
  }

  static boolean fits(List<String> columns, RecordType schema) {
    return new ColumnMatch(columns, schema).fits();
  }

  boolean fits() {
    return mismatches.isEmpty();
  }

  /** How many fields have a column. */
  int found() {
    return (int) Arrays.stream(positions).filter(column -> column >= 0).count();
  }

  /** A schema that is the header's own takes its blank and repeated columns too. */
  private boolean matchAsInferred(RecordType schema) {
    if (schema.size() != columns.size()) {
      return false;
    }
    RecordType inferred = new RecordType("", new ColumnNames(columns).fields());
    for (int i = 0; i < positions.length; i++) {
      Field field = schema.field(i);
      positions[i] = inferred.indexOf(field.name());
      if (positions[i] < 0 || !inferred.field(positions[i]).label().equals(field.label())) {
        return false;
      }
    }
    return true;
  }

  private void matchByName(RecordType schema) {
    Map<String, List<Integer>> folded = index(ColumnNames::fold);
    Map<String, List<Integer>> joined = index(ColumnMatch::joinWords);
    Map<String, List<Integer>> spelled =
        index(name -> ColumnNames.fold(ColumnNames.identifier(name)));
    Map<String, Set<String>> labels = new HashMap<>();
    for (Field field : schema.fields()) {
      labels
          .computeIfAbsent(ColumnNames.fold(field.label()), key -> new HashSet<>())
          .add(field.label());
    }
    for (int i = 0; i < positions.length; i++) {
      Field field = schema.field(i);
      String key = ColumnNames.fold(field.label());
      List<Integer> found = folded.getOrDefault(key, List.of());
      if (labels.getOrDefault(key, Set.of()).size() > 1) {
        // The schema itself tells fields apart by letter case or spaces.
        found = found.stream().filter(column -> columns.get(column).equals(field.label())).toList();
      } else if (found.isEmpty()) {
        // Signs count in a label: "Price $" must not take the column "Price %".
        found =
            field.label().equals(field.name())
                ? spelled.getOrDefault(key, List.of())
                : joined.getOrDefault(joinWords(field.label()), List.of());
      }
      positions[i] = found.size() == 1 ? found.get(0) : -1;
      if (found.isEmpty() && field.defaultValue() != null) {
        defaulted.add(field);
      } else if (found.size() != 1) {
        List<Integer> rivals = found;
        mismatches.add(() -> rivals.isEmpty() ? missing(field) : repeated(field, rivals));
      }
    }
  }

  private static String joinWords(String name) {
    return ColumnNames.fold(name).replace(' ', '_');
  }

  private Map<String, List<Integer>> index(UnaryOperator<String> key) {
    Map<String, List<Integer>> index = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      index.computeIfAbsent(key.apply(columns.get(i)), name -> new ArrayList<>()).add(i);
    }
    return index;
  }

  private String missing(Field field) {
    String shown =
        columns.stream().limit(COLUMNS_SHOWN).map(Display::quoted).collect(joining(", "));
    String more =
        columns.size() > COLUMNS_SHOWN ? " and " + (columns.size() - COLUMNS_SHOWN) + " more" : "";
    String hint = Suggestions.didYouMean(field.label(), columns);
    if (columns.size() == 1) {
      for (String delimiter : List.of(";", "\t", "|", ",")) {
        if (columns.get(0).contains(delimiter)) {
          hint = "set delimiter if " + Display.quoted(delimiter) + " separates the columns";
          break;
        }
      }
    }
    return "there is no column "
        + describe(field)
        + ": the header has "
        + shown
        + more
        + (hint.isEmpty() ? "" : "; " + hint);
  }

  private static String repeated(Field field, List<Integer> found) {
    return "the column "
        + describe(field)
        + " is repeated: it could be column "
        + found.stream()
            .limit(COLUMNS_SHOWN)
            .map(i -> String.valueOf(i + 1))
            .collect(joining(" or "));
  }

  private static String describe(Field field) {
    return field.label().equals(field.name())
        ? "'" + field.name() + "'"
        : Display.quoted(field.label()) + " (field '" + field.name() + "')";
  }

  int[] positions() {
    return positions;
  }

  List<String> mismatches() {
    return mismatches.stream().map(Supplier::get).toList();
  }

  /** One for each field that takes its default. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Field field : fits() ? defaulted : List.<Field>of()) {
      String hint = Suggestions.didYouMean(field.label(), unused());
      warnings.add(
          "there is no column "
              + describe(field)
              + ", so every record takes the field's default"
              + (hint.isEmpty() ? "" : "; " + hint));
    }
    return warnings;
  }

  List<String> unused() {
    Set<Integer> used = Arrays.stream(positions).boxed().collect(toSet());
    return IntStream.range(0, columns.size())
        .filter(column -> !used.contains(column))
        .mapToObj(columns::get)
        .toList();
  }
}
