package dev.trefoil.cli.infer;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.InputFile;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads all of some files of any format. Typed fields keep their types, and text is given one. */
final class FormatSurvey {
  private static final int MAX_REMARKS = 5;

  private final InputFormat input;
  private final RowCount rows = new RowCount();
  private final List<String> remarks = new ArrayList<>();
  private final Map<Integer, TextSurvey> texts = new HashMap<>();
  private @Nullable RecordType fields;

  private FormatSurvey(InputFormat input) {
    this.input = input;
  }

  static Findings of(FileFormat format, List<ByteSource> files, SurveyProgress progress)
      throws IOException {
    FormatSurvey survey = new FormatSurvey(format.defaultInput());
    for (ByteSource file : files) {
      survey.read(file, progress);
    }
    Optional<String> writer = format.writer().map(StepDeclaration::name);
    Findings.Format json = Findings.Format.JSON;
    return new Findings(
        new Findings.Format(
            format.reader().name(),
            writer.orElse(json.writer()),
            writer.isPresent() ? format.suffixes().get(0) : json.suffix(),
            format.fixedFields().isEmpty()),
        Map.of(),
        survey.columns(),
        survey.remarks.stream().limit(MAX_REMARKS).toList(),
        survey.rows);
  }

  private void read(ByteSource source, SurveyProgress progress) throws IOException {
    InputFile file = input.open(source, null, Settings.DEFAULT);
    remarks.addAll(file.warnings());
    if (file.isEmpty()) {
      return;
    }
    RecordType type = fields == null ? file.inferSchema() : fields;
    fields = type;
    List<String> mismatches = file.mismatches(type, true);
    if (!mismatches.isEmpty()) {
      throw new FileUseException(String.join("\n", mismatches));
    }
    try (RecordReader reader = file.read(ReadRequest.of(type, true, Settings.DEFAULT))) {
      while (progress.next(reader)) {
        add(reader);
      }
    }
  }

  private void add(RecordReader reader) {
    String problem = reader.problem();
    if (problem != null) {
      rows.addBad(reader.location(), problem);
      return;
    }
    rows.good++;
    CtlRecord record = reader.record();
    for (int i = 0; input.parsesText() && i < record.type().size(); i++) {
      if (record.type().field(i).type() == Primitive.STRING
          && record.get(i) instanceof String text) {
        texts
            .computeIfAbsent(i, unused -> new TextSurvey(Notation.all()))
            .add(text, reader::location);
      }
    }
  }

  private List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    for (Field field : fields == null ? List.<Field>of() : fields.fields()) {
      TextSurvey text = texts.get(columns.size());
      if (text != null) {
        columns.add(text.conclude(field, Set.of()));
      } else if (field.type().mentions(RecordType.class::isInstance)) {
        columns.add(
            new Column(
                Field.of(field.name(), Primitive.VARIANT).named(field.name(), field.label()),
                "it holds nested records"));
      } else {
        columns.add(new Column(field, ""));
      }
    }
    return columns;
  }
}
