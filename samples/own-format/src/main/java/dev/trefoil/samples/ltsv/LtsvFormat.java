package dev.trefoil.samples.ltsv;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.FrameReader;
import dev.trefoil.connectors.files.io.LineEncoder;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.Lines;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.cells.Cells;
import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Labeled tab-separated values: each line is a record of {@code label:value} cells. */
public final class LtsvFormat implements FileFormat {
  @Override
  public String name() {
    return "LTSV";
  }

  @Override
  public List<String> suffixes() {
    return List.of(".ltsv");
  }

  @Override
  public InputFormat defaultInput() {
    return (file, schema, settings) -> new LtsvFile(DecodedText.of(file, "UTF-8"));
  }

  @Override
  public StepDeclaration<InputFormat> reader() {
    return new StepDeclaration<>("ReadFromLtsv", "Reads LTSV.", List.of(), step -> defaultInput());
  }

  @Override
  public Optional<StepDeclaration<OutputFormat>> writer() {
    return Optional.of(
        new StepDeclaration<>("WriteToLtsv", "Writes LTSV.", List.of(), LtsvFormat::output));
  }

  private static OutputFormat output(StepContext step) {
    RecordType type = step.inputFields();
    Settings settings = step.settings();
    return out ->
        new LineEncoder(out) {
          @Override
          protected void encode(CtlRecord record, ByteSink line) {
            for (int i = 0; i < type.size(); i++) {
              String text = Cells.print(type.field(i), record.get(i), settings);
              if (text.chars().anyMatch(c -> c == '\t' || c == '\n' || c == '\r')) {
                throw new CtlError("field '" + type.field(i).name() + "' has a tab or a break");
              }
              line.append(type.field(i).name() + ":" + text + (i + 1 < type.size() ? "\t" : "\n"));
            }
          }
        };
  }

  private static Map<String, String> cells(byte[] bytes, int from, int to) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (String cell : Cells.text(bytes, from, to).split("\t", -1)) {
      String[] parts = cell.split(":", 2);
      if (parts.length < 2 || cells.put(parts[0], parts[1]) != null) {
        throw new CtlError("each cell needs a label of its own, as in size:12");
      }
    }
    return cells;
  }

  /** Its base class divides a large file among the workers, and numbers the lines. */
  private static final class LtsvFile extends LineFile {
    private static final int MAX_LINE = 1 << 20;
    private final List<String> labels;

    LtsvFile(DecodedText text) throws IOException {
      super(text.source(), text.all(), null, text.warnings());
      try (Lines lines = new Lines(text.head(), text.inHead(text.all()), MAX_LINE)) {
        String first = lines.next() ? Utf8.show(lines.buffer(), lines.from(), lines.to()) : "";
        labels = List.of(first.replaceAll(":[^\t]*", "").split("\t"));
      }
    }

    @Override
    public RecordType inferSchema() {
      return new RecordType("Row", new ColumnNames(labels).fields());
    }

    @Override
    protected RecordReader open(
        ByteSource content, ByteRange range, RecordType type, boolean inferred, Settings settings)
        throws IOException {
      return new FrameReader(new Lines(content, range, MAX_LINE), type) {
        @Override
        protected boolean decode(byte[] bytes, int from, int to, CtlRecord target) {
          Map<String, String> cells = cells(bytes, from, to);
          for (int i = 0; i < type.size(); i++) {
            Field field = type.field(i);
            target.set(
                i, Cells.parse(field, Objects.toString(cells.remove(field.label()), ""), settings));
          }
          if (inferred && !cells.isEmpty()) {
            throw new CtlError("the first line lacks the labels " + cells.keySet());
          }
          return true;
        }
      };
    }
  }
}
