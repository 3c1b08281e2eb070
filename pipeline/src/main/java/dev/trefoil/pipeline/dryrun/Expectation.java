package dev.trefoil.pipeline.dryrun;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.shuffle.KeyEncoder;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The records that a test expects at a port, in any order.
 *
 * @param what such as "the output of Tidy"
 * @param fields the positions of those that are compared
 */
public record Expectation(
    String what, Span span, Port port, List<Integer> fields, List<CtlRecord> records) {
  /** How the records at the port differ from the expected ones. */
  public record Difference(
      Expectation expectation, List<CtlRecord> missing, List<CtlRecord> unexpected) {}

  Optional<Difference> compare(List<CtlRecord> actual) {
    List<CtlRecord> missing = without(records, actual);
    List<CtlRecord> unexpected = without(actual, records);
    return missing.isEmpty() && unexpected.isEmpty()
        ? Optional.empty()
        : Optional.of(new Difference(this, missing, unexpected));
  }

  /** The compared fields in which two records differ. */
  public List<Integer> differingFields(CtlRecord first, CtlRecord second) {
    return fields.stream()
        .filter(field -> !key(first, List.of(field)).equals(key(second, List.of(field))))
        .toList();
  }

  /** Each of the others cancels one equal record. */
  private List<CtlRecord> without(List<CtlRecord> all, List<CtlRecord> others) {
    Map<ByteBuffer, Integer> counts = new HashMap<>();
    others.forEach(record -> counts.merge(key(record, fields), 1, Integer::sum));
    List<CtlRecord> left = new ArrayList<>();
    for (CtlRecord record : all) {
      if (counts.merge(key(record, fields), -1, Integer::sum) < 0) {
        left.add(record);
      }
    }
    return left;
  }

  private ByteBuffer key(CtlRecord record, List<Integer> parts) {
    ByteSink bytes = new ByteSink(64);
    KeyEncoder.of(port, parts).withoutWindow().encode(record, new RecordPosition(), bytes);
    return ByteBuffer.wrap(bytes.toByteArray());
  }
}
