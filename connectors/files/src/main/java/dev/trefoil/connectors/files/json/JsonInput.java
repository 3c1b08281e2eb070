package dev.trefoil.connectors.files.json;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.connectors.files.encoding.Encodings;
import dev.trefoil.connectors.files.io.LineFile;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.connectors.support.JsonFields;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines, an array of objects, or objects that follow one another over many lines each.
 *
 * @param encoding null to detect it
 */
public record JsonInput(@Nullable String encoding, int maxRecordSize) implements InputFormat {
  /** Throws {@link IllegalArgumentException}, with a message for users, for an unusable option. */
  public JsonInput {
    RecordSizeLimit.checkRecordSize(maxRecordSize);
    if (encoding != null) {
      Encodings.named(encoding);
    }
  }

  public JsonInput(int maxRecordSize) {
    this(null, maxRecordSize);
  }

  @Override
  public LineFile open(ByteSource source, @Nullable RecordType schema, Settings settings)
      throws IOException {
    DecodedText text = DecodedText.of(source, encoding);
    JsonShape shape = JsonShape.of(text, maxRecordSize);
    List<String> warnings = new ArrayList<>(text.warnings());
    if (schema != null) {
      warnings.addAll(KeySurvey.absentFields(text, shape, schema));
      return new JsonFile(text, shape, null, warnings);
    }
    List<String> keys = KeySurvey.keys(text.nearest(), text.all(), shape);
    return new JsonFile(text, shape, keys, warnings);
  }

  @Override
  public RecordType fieldsNamed(List<String> keys) {
    return JsonFields.of(keys);
  }

  @Override
  public boolean parsesText() {
    return true;
  }
}
