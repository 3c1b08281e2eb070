package dev.trefoil.pipeline.steps.sources;

import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.check.NumericText;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.BitSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the columns of an input without a schema whose first values all look like numbers. */
final class NumericColumns {
  private static final int MAX_RECORDS = 1000;
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_PLACEHOLDER_LENGTH = 8;

  /** What stands for a missing number. */
  private static final Set<String> PLACEHOLDERS =
      Set.of("", "-", "?", "na", "n/a", "#n/a", "nan", "null", "none", "\\n");

  private final @Nullable String[] samples;
  private final BitSet ruledOut = new BitSet();

  private NumericColumns(int size) {
    samples = new String[size];
  }

  /** The source's fields, of which each numeric one has a sample. */
  static RecordType schemaOf(Source source, Split sample, Settings settings) {
    RecordType type = source.fields();
    NumericColumns columns = new NumericColumns(type.size());
    try (RecordReader reader = source.open(sample, ReadRequest.of(type, true, settings))) {
      for (int i = 0; i < MAX_RECORDS && reader.bytesRead() < MAX_BYTES && reader.next(); i++) {
        if (reader.problem() == null) {
          columns.add(reader.record());
        }
      }
    } catch (IOException damaged) {
      // The run meets the same damage, and reports it.
      return type;
    }
    return new RecordType(
        type.name(),
        IntStream.range(0, type.size())
            .mapToObj(i -> type.field(i).withNumericSample(columns.samples[i]))
            .toList());
  }

  private void add(CtlRecord record) {
    for (int i = ruledOut.nextClearBit(0); i < samples.length; i = ruledOut.nextClearBit(i + 1)) {
      Object value = record.get(i);
      if (value instanceof String text && NumericText.matches(text)) {
        samples[i] = samples[i] == null ? text : samples[i];
      } else if (!isMissing(value)) {
        samples[i] = null;
        ruledOut.set(i);
      }
    }
  }

  private static boolean isMissing(@Nullable Object value) {
    return value == null
        || (value instanceof String text
            && text.length() <= MAX_PLACEHOLDER_LENGTH
            && PLACEHOLDERS.contains(text.strip().toLowerCase(Locale.ROOT)));
  }
}
