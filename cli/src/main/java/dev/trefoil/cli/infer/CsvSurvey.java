package dev.trefoil.cli.infer;

import dev.trefoil.cli.TerminalText;
import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.csv.CsvInput;
import dev.trefoil.connectors.files.csv.CsvLayout;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads all of some CSV files as text, and finds their dialect and the types of their columns. */
final class CsvSurvey {
  private static final Set<String> NULL_SPELLINGS =
      Set.of("NA", "N/A", "n/a", "NULL", "null", "None", "\\N", "-", "#N/A");
  private static final int MOST_SHORT_ROWS_IN = 5;

  private final CsvOptions options;
  private final SurveyProgress progress;
  private final RowCount rows = new RowCount();
  private final List<Field> fields = new ArrayList<>();
  private final List<TextSurvey> surveys = new ArrayList<>();

  /** For each column, the spellings of null that it holds. */
  private final List<Set<String>> spellings = new ArrayList<>();

  private long shortRows;

  /** What to say of the first file that ends in a total. */
  private Optional<String> totalDoubt = Optional.empty();

  private CsvSurvey(List<ByteSource> files, CsvOptions options, SurveyProgress progress)
      throws IOException {
    this.options = options;
    this.progress = progress;
    progress.restart();
    for (ByteSource source : files) {
      LineFile file = new CsvInput(options).open(source, null, Settings.DEFAULT);
      if (!file.isEmpty()) {
        read(file);
      }
    }
  }

  /**
   * Surveys the files once more for each thing that it has learnt of their dialect.
   *
   * @param header null to find out whether the first row is one
   */
  static Findings of(
      List<ByteSource> files, CsvOptions given, @Nullable Boolean header, SurveyProgress progress)
      throws IOException {
    CsvOptions options = given.withHeader(!Objects.equals(header, false));
    List<CsvLayout> layouts = new ArrayList<>();
    for (ByteSource file : files) {
      layouts.add(new CsvInput(options).layout(file));
    }
    layouts.removeIf(layout -> layout.columns().isEmpty());
    List<String> remarks =
        new ArrayList<>(
            layouts.stream()
                .flatMap(layout -> layout.warnings().stream())
                .map(warning -> warning.replace("; set skip_lines to say where the header is", ""))
                .distinct()
                .limit(5)
                .toList());
    CsvSurvey survey = new CsvSurvey(files, pinned(options, layouts), progress);
    if (header == null && !layouts.isEmpty() && survey.couldBeRecord(layouts.get(0).columns())) {
      remarks.add(
          "doubt: the first row looks like a record, and is read as one. If it is a header, run infer with --header");
      survey = new CsvSurvey(files, survey.options.withHeader(false), progress);
    }
    if (survey.shortRows > 1
        && survey.shortRows * MOST_SHORT_ROWS_IN > survey.rows.good + survey.rows.bad) {
      remarks.add(
          "doubt: "
              + survey.shortRows
              + " rows have too few cells. Their last fields are taken to be null");
      survey = new CsvSurvey(files, survey.options.withPadShortRows(true), progress);
    }
    survey.totalDoubt.ifPresent(remarks::add);
    return survey.conclude(files, remarks, given.skipLines() != null);
  }

  /** What all files agree on is written down, so that later files need not show it. */
  private static CsvOptions pinned(CsvOptions given, List<CsvLayout> layouts) {
    CsvOptions options = given;
    if (layouts.stream().noneMatch(CsvLayout::spaced)
        && layouts.stream().map(CsvLayout::delimiter).distinct().count() == 1) {
      options = options.withDelimiter(layouts.get(0).delimiter());
    }
    if (layouts.stream().map(CsvLayout::linesAbove).distinct().count() == 1
        && layouts.get(0).linesAbove() > 0) {
      options = options.withSkipLines(layouts.get(0).linesAbove());
    }
    return options;
  }

  private void read(LineFile file) throws IOException {
    if (fields.isEmpty()) {
      List<Notation> notations = Notation.all();
      for (Field field : file.inferSchema().fields()) {
        fields.add(field);
        surveys.add(new TextSurvey(notations));
        spellings.add(new TreeSet<>());
      }
    }
    try (RecordReader reader =
        file.reader(file.whole(), new RecordType("Row", fields), true, Settings.DEFAULT)) {
      Supplier<String> place = reader::location;
      TotalRow total = new TotalRow(fields.size());
      long lastLine = 0;
      while (progress.next(reader)) {
        lastLine = reader.locationNumber();
        String problem = reader.problem();
        if (problem == null) {
          total.startRow(lastLine);
          add(reader.record(), place, total);
        } else {
          rows.addBad(place.get(), problem.replace(CsvLayout.SHORT_ROW_ADVICE, ""));
          shortRows += problem.endsWith(CsvLayout.SHORT_ROW_ADVICE) ? 1 : 0;
        }
      }
      OptionalLong line = total.line();
      if (totalDoubt.isEmpty() && !Objects.equals(options.skipFooter(), 0) && line.isPresent()) {
        long lines = options.footerLines() + lastLine - line.getAsLong() + 1;
        totalDoubt =
            Optional.of(
                ("doubt: the last row, %s:%s, looks like a total, and is read as a record."
                        + " If it is one, set skip_footer: %s, or run infer with --skip-footer %s")
                    .formatted(file.name(), line.getAsLong(), lines, lines));
      }
    }
  }

  private void add(CtlRecord record, Supplier<String> place, TotalRow total) {
    rows.good++;
    for (int i = 0; i < fields.size(); i++) {
      String text = record.get(i) instanceof String cell ? trimmed(cell) : "";
      total.add(i, text);
      if (NULL_SPELLINGS.contains(text)) {
        spellings.get(i).add(text);
      } else if (!text.isEmpty()) {
        surveys.get(i).add(text, place);
      }
    }
  }

  /** As a reader trims what is not a string. */
  private static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && (cell.charAt(from) == ' ' || cell.charAt(from) == '\t')) {
      from++;
    }
    while (from < to && (cell.charAt(to - 1) == ' ' || cell.charAt(to - 1) == '\t')) {
      to--;
    }
    return cell.substring(from, to);
  }

  /** Several years side by side are the titles of columns. */
  private boolean couldBeRecord(List<String> header) {
    List<Column> columns = columns();
    List<Integer> typed =
        IntStream.range(0, Math.min(header.size(), fields.size()))
            .filter(
                i ->
                    !header.get(i).isBlank()
                        && !NULL_SPELLINGS.contains(header.get(i))
                        && !isText(columns.get(i)))
            .boxed()
            .toList();
    if (typed.isEmpty()) {
      return rows.good == 0 && header.stream().anyMatch(Notation.PLAIN.test());
    }
    boolean years =
        typed.size() > 1 && typed.stream().allMatch(i -> header.get(i).matches("(19|20)\\d\\d"));
    return !years && typed.stream().allMatch(i -> surveys.get(i).admits(trimmed(header.get(i))));
  }

  private List<Column> columns() {
    Set<Character> marks =
        surveys.stream().flatMap(survey -> survey.sureMark().stream()).collect(Collectors.toSet());
    return IntStream.range(0, fields.size())
        .mapToObj(i -> surveys.get(i).conclude(fields.get(i), marks))
        .toList();
  }

  private static boolean isText(Column column) {
    return column.field().type() == Primitive.STRING;
  }

  private Findings conclude(List<ByteSource> files, List<String> remarks, boolean skipGiven)
      throws IOException {
    List<Column> columns = new ArrayList<>(columns());
    Set<String> nulls = settleNulls(columns);
    Map<String, Object> keys = new LinkedHashMap<>();
    Optional.ofNullable(options.delimiter())
        .ifPresent(delimiter -> keys.put("delimiter", delimiter.toString()));
    if (!Objects.equals(options.quote(), CsvOptions.DEFAULT.quote())) {
      keys.put("quote", Objects.toString(options.quote(), ""));
    }
    Optional.ofNullable(options.escape()).ifPresent(mark -> keys.put("escape", mark.toString()));
    Optional.ofNullable(options.encoding()).ifPresent(encoding -> keys.put("encoding", encoding));
    if (options.skipLines() != null
        && (skipGiven || !options.header() || !findsHeaders(files, columns))) {
      keys.put("skip_lines", options.skipLines());
    }
    if (options.skipFooter() != null) {
      keys.put("skip_footer", options.skipFooter());
    }
    if (!options.header()) {
      keys.put("header", false);
    }
    if (options.padShortRows()) {
      keys.put("pad_short_rows", true);
    }
    if (!nulls.isEmpty()) {
      keys.put("null_values", List.copyOf(nulls));
    }
    return new Findings(Findings.Format.CSV, keys, columns, remarks, rows);
  }

  /**
   * Whether the schema alone leads a reader to the same rows, with no warning. A pinned number of
   * lines would only break on the next file whose title is longer.
   */
  private boolean findsHeaders(List<ByteSource> files, List<Column> columns) throws IOException {
    RecordType schema = new RecordType("Row", columns.stream().map(Column::field).toList());
    for (ByteSource file : files) {
      LineFile pinned = new CsvInput(options).open(file, schema, Settings.DEFAULT);
      LineFile free =
          new CsvInput(options.withSkipLines(null)).open(file, schema, Settings.DEFAULT);
      if (!free.whole().equals(pinned.whole()) || !free.warnings().equals(pinned.warnings())) {
        return false;
      }
    }
    return true;
  }

  /**
   * A spelling of null counts in all columns, so none will do that a column of text holds: NA is
   * also Namibia. A column that needs such a one becomes text too.
   */
  private Set<String> settleNulls(List<Column> columns) {
    Set<String> inText = new TreeSet<>();
    Set<String> nulls = new TreeSet<>();
    int known;
    do {
      known = inText.size();
      for (int i = 0; i < columns.size(); i++) {
        Optional<String> clash = spellings.get(i).stream().filter(inText::contains).findFirst();
        if (clash.isPresent() && !isText(columns.get(i))) {
          columns.set(
              i,
              new Column(
                  fields.get(i),
                  "it would be "
                      + columns.get(i).field().typeName()
                      + " with "
                      + TerminalText.quoted(clash.get())
                      + " in null_values, but a column of text holds that too"));
        }
        (isText(columns.get(i)) ? inText : nulls).addAll(spellings.get(i));
      }
    } while (inText.size() > known);
    nulls.removeAll(inText);
    return nulls;
  }
}
