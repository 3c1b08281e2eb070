package dev.trefoil.cli.infer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.connectors.files.json.JsonInput;
import dev.trefoil.lang.cells.CellReader;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads all of some JSON files, and finds every key and the type of its values. */
final class JsonSurvey {
  private static final RecordType NO_FIELDS = new RecordType("Row", List.of());

  private final List<Notation> dates =
      Notation.all().stream().filter(notation -> notation.type() == Primitive.DATE).toList();
  private final CellReader parser =
      new CellReader(Field.of("record", Primitive.VARIANT), List.of(), Settings.DEFAULT);
  private final Map<String, Member> members = new LinkedHashMap<>();
  private final RowCount rows = new RowCount();

  private record Member(Set<Primitive> types, TextSurvey texts) {}

  private JsonSurvey() {}

  static Findings of(List<ByteSource> files, @Nullable String encoding, SurveyProgress progress)
      throws IOException {
    JsonSurvey survey = new JsonSurvey();
    List<String> remarks = new ArrayList<>();
    for (ByteSource source : files) {
      LineFile file =
          new JsonInput(encoding, RecordSizeLimit.DEFAULT_RECORD_SIZE)
              .open(source, NO_FIELDS, Settings.DEFAULT);
      remarks.addAll(file.warnings());
      survey.read(file, progress);
    }
    return new Findings(
        Findings.Format.JSON,
        encoding == null ? Map.of() : Map.of("encoding", encoding),
        survey.columns(),
        remarks.stream().limit(5).toList(),
        survey.rows);
  }

  /** A reader knows only the keys of the first objects, so each is parsed from its text. */
  private void read(LineFile file, SurveyProgress progress) throws IOException {
    try (RecordReader reader = file.reader(file.whole(), NO_FIELDS, false, Settings.DEFAULT)) {
      Supplier<String> place = reader::location;
      while (progress.next(reader)) {
        String problem = reader.problem();
        problem = problem != null ? problem : add(reader.rawText().strip().getBytes(UTF_8), place);
        if (problem != null) {
          rows.addBad(place.get(), problem);
        }
        if (members.size() > ColumnNames.MAX_COLUMNS) {
          throw new InputException(
              file.name(),
              reader.locationNumber(),
              "the objects have more than " + ColumnNames.MAX_COLUMNS + " different keys");
        }
      }
    }
  }

  /** Gives the object's problem, if it has one. */
  private @Nullable String add(byte[] json, Supplier<String> place) {
    try {
      if (parser.read(json, 0, json.length) instanceof Map<?, ?> object) {
        object.forEach((key, value) -> add(String.valueOf(key), value, place));
      }
      rows.good++;
      return null;
    } catch (CtlError misfit) {
      return misfit.getMessage();
    }
  }

  private void add(String key, @Nullable Object value, Supplier<String> place) {
    Member member =
        members.computeIfAbsent(
            key, unused -> new Member(EnumSet.noneOf(Primitive.class), new TextSurvey(dates)));
    if (value != null) {
      member
          .types()
          .add(Variants.typeOf(value) instanceof Primitive simple ? simple : Primitive.VARIANT);
    }
    if (value instanceof String text) {
      member.texts().add(text, place);
    }
  }

  private List<Column> columns() {
    List<String> keys = List.copyOf(members.keySet());
    List<Field> named = new ColumnNames(keys).fields();
    return IntStream.range(0, keys.size())
        .mapToObj(
            i -> column(named.get(i).name(), keys.get(i), requireNonNull(members.get(keys.get(i)))))
        .toList();
  }

  private static Column column(String name, String key, Member member) {
    Set<Primitive> types = member.types();
    if (types.equals(Set.of(Primitive.STRING))) {
      return member.texts().conclude(Field.of(name, Primitive.STRING).named(name, key), Set.of());
    }
    boolean alike =
        !types.isEmpty() && (types.size() == 1 || types.stream().allMatch(Primitive::isNumeric));
    String remark =
        types.isEmpty()
            ? "it has no value to tell its type by"
            : alike ? "" : "its values are of several types";
    return new Column(
        Field.of(name, alike ? Collections.max(types) : Primitive.VARIANT).named(name, key),
        remark);
  }
}
