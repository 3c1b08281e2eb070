package dev.trefoil.connectors.files.json;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.FrameReader;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.support.JsonFields;
import dev.trefoil.lang.cells.JsonObjects;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of JSON objects. Only JSON Lines can be split. */
final class JsonFile extends LineFile {
  private static final long serialVersionUID = 1;

  private final JsonShape shape;

  /** Null where the file was opened with a schema, and so they were not looked for. */
  private final @Nullable List<String> keys;

  JsonFile(DecodedText text, JsonShape shape, @Nullable List<String> keys, List<String> warnings) {
    super(text.source(), text.all(), null, warnings);
    this.shape = shape;
    this.keys = keys;
  }

  @Override
  public boolean isEmpty() {
    return shape.empty();
  }

  @Override
  public RecordType inferSchema() {
    List<String> labels;
    try {
      labels = keys != null ? keys : KeySurvey.keys(source, whole(), shape);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return JsonFields.of(labels);
  }

  @Override
  protected boolean isDivisible() {
    return shape.byLine();
  }

  /** An object may lack any key, and one too many is a fault of that record alone. */
  @Override
  protected List<String> faults(RecordType schema, boolean inferred) {
    return List.of();
  }

  @Override
  protected RecordReader open(
      ByteSource content, ByteRange split, RecordType schema, boolean inferred, Settings settings)
      throws IOException {
    JsonObjects objects = new JsonObjects(schema, inferred, settings);
    return new FrameReader(shape.frames(content, split), schema) {
      @Override
      protected boolean decode(byte[] bytes, int from, int to, CtlRecord target) {
        return objects.read(bytes, from, to, target);
      }
    };
  }
}
