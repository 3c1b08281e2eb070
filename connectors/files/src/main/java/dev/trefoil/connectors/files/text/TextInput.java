package dev.trefoil.connectors.files.text;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.encoding.Encodings;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.FrameReader;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.Lines;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.lang.cells.CellReader;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record for each line, with the field {@code line}. An empty line is empty text.
 *
 * @param encoding null to detect it
 */
public record TextInput(@Nullable String encoding, int maxRecordSize) implements InputFormat {
  /** Throws {@link IllegalArgumentException}, with a message for users, for an unusable option. */
  public TextInput {
    RecordSizeLimit.checkRecordSize(maxRecordSize);
    if (encoding != null) {
      Encodings.named(encoding);
    }
  }

  @Override
  public LineFile open(ByteSource source, @Nullable RecordType schema, Settings settings)
      throws IOException {
    return new TextFile(DecodedText.of(source, encoding), maxRecordSize);
  }

  private static final class TextFile extends LineFile {
    private static final long serialVersionUID = 1;

    private final int maxRecordSize;

    TextFile(DecodedText text, int maxRecordSize) {
      super(text.source(), text.all(), null, text.warnings());
      this.maxRecordSize = maxRecordSize;
    }

    @Override
    public boolean isEmpty() {
      return whole().start() == whole().end();
    }

    @Override
    public RecordType inferSchema() {
      return new RecordType("Row", List.of(Field.of("line", Primitive.STRING)));
    }

    @Override
    protected List<String> faults(RecordType schema, boolean inferred) {
      return schema.size() == 1
          ? List.of()
          : List.of("a line of text fills one field, but the schema has " + schema.size());
    }

    @Override
    protected RecordReader open(
        ByteSource content, ByteRange split, RecordType schema, boolean inferred, Settings settings)
        throws IOException {
      CellReader cell = new CellReader(schema.field(0), List.of(), settings);
      boolean isText = schema.field(0).type() == Primitive.STRING;
      return new FrameReader(new Lines(content, split, maxRecordSize), schema) {
        @Override
        protected boolean decode(byte[] bytes, int from, int to, CtlRecord target) {
          target.setSlot(0, isText && from == to ? "" : cell.read(bytes, from, to));
          return true;
        }
      };
    }
  }

  @Override
  public boolean parsesText() {
    return true;
  }
}
