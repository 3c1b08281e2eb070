package dev.trefoil.connectors.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.runtime.Values;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What every {@link Source} must do. A connector's test extends it, and gives an example. */
public abstract class SourceContract {
  private static final List<Long> TARGET_SIZES = List.of(1L, 40L, 300L, Long.MAX_VALUE);

  /**
   * A source over a small input of its own.
   *
   * @param good the values of its good records, in order
   * @param badLocations where its bad records are; there is at least one
   */
  public record Example(Source source, List<List<Object>> good, List<String> badLocations) {}

  /** What a reader gave for one record. A bad one has no values. */
  private record Seen(
      String location, String rawText, @Nullable String problem, List<Object> values) {}

  /** Sets up a new input. */
  protected abstract Example example() throws Exception;

  /** Whether the example can be read in several parts. */
  protected boolean isDivisible() {
    return false;
  }

  /** Whether a committed run takes the records away. */
  protected boolean consumes() {
    return false;
  }

  @Test
  void givesItsGoodRecordsInOrder() throws Exception {
    Example example = example();
    assertThat(good(read(example.source(), Long.MAX_VALUE))).isNotEmpty().isEqualTo(example.good());
  }

  @Test
  void givesEachBadRecordWithItsPlaceAndText() throws Exception {
    Example example = example();
    List<Seen> bad =
        read(example.source(), Long.MAX_VALUE).stream()
            .filter(seen -> seen.problem() != null)
            .toList();
    assertThat(bad.stream().map(Seen::location)).isNotEmpty().isEqualTo(example.badLocations());
    assertThat(bad)
        .allSatisfy(
            seen -> {
              assertThat(seen.problem()).isNotBlank().doesNotContain(seen.location());
              assertThat(seen.rawText()).isNotEmpty();
            });
  }

  @Test
  void splitsOfAnySizeGiveTheSameRecords() throws Exception {
    Source source = example().source();
    List<Seen> whole = read(source, Long.MAX_VALUE);
    for (long size : TARGET_SIZES) {
      assertThat(read(source, size)).as("in parts of %d bytes", size).isEqualTo(whole);
    }
    if (isDivisible()) {
      assertThat(parts(source, 1)).hasSizeGreaterThan(plan(source).size());
    }
  }

  @Test
  void partsInSequenceGiveTheSameRecords() throws Exception {
    Source source = example().source();
    for (long size : TARGET_SIZES) {
      List<Seen> records = new ArrayList<>();
      for (Split split : parts(source, size)) {
        Optional<? extends Split.Sequence<?>> sequence = split.inSequence(size);
        if (sequence.isEmpty()) {
          records.addAll(read(source, split, field -> true));
          continue;
        }
        try (Split.Sequence<?> parts = sequence.get()) {
          for (Optional<? extends Split> part = parts.next();
              part.isPresent();
              part = parts.next()) {
            records.addAll(read(source, part.get(), field -> true));
          }
        }
      }
      assertThat(records).isEqualTo(read(source, Long.MAX_VALUE));
    }
  }

  @Test
  void aRetriedSplitGivesAllItsRecordsAgain() throws Exception {
    Example example = example();
    Source source = example.source();
    List<Seen> retried = new ArrayList<>();
    for (Split split : parts(source, 300)) {
      try (RecordReader abandoned = source.open(split, request(source, field -> true))) {
        abandoned.next();
      }
      retried.addAll(read(source, split, field -> true));
    }
    assertThat(good(retried)).isEqualTo(example.good());
  }

  @Test
  void fillsEachFieldThatIsWantedAlone() throws Exception {
    Example example = example();
    for (int wanted : IntStream.range(0, example.source().fields().size()).toArray()) {
      List<Object> values = new ArrayList<>();
      for (Split split : plan(example.source())) {
        for (Seen seen : read(example.source(), split, field -> field == wanted)) {
          // A typed source need not look at the field that makes a record bad.
          if (!example.badLocations().contains(seen.location())) {
            values.add(seen.values().get(wanted));
          }
        }
      }
      assertThat(values)
          .isEqualTo(example.good().stream().map(record -> record.get(wanted)).toList());
    }
  }

  @Test
  void recordsLeaveOnlyWithTheCommit() throws Exception {
    Example example = example();
    finish(example.source()).forEach(Settlement::abort);
    assertThat(good(read(example.source(), Long.MAX_VALUE))).isEqualTo(example.good());
    for (Settlement settlement : finish(example.source())) {
      settlement.commit();
    }
    assertThat(good(read(example.source(), Long.MAX_VALUE)))
        .isEqualTo(consumes() ? List.of() : example.good());
  }

  private static List<Settlement> finish(Source source) throws IOException {
    List<Settlement> settlements = new ArrayList<>();
    for (Split split : parts(source, 300)) {
      try (RecordReader reader = source.open(split, request(source, field -> true))) {
        drain(reader, field -> true);
        for (Settlement settlement : reader.finish()) {
          settlements.add(sent(settlement, Settlement.class));
        }
      }
    }
    return settlements;
  }

  private static List<List<Object>> good(List<Seen> records) {
    return records.stream().filter(seen -> seen.problem() == null).map(Seen::values).toList();
  }

  private static List<Split> plan(Source source) throws IOException {
    PlainSourceContext context = new PlainSourceContext();
    List<Split> splits = source.plan(context);
    assertThat(context.diagnostics().errorCount()).as("the errors of planning").isZero();
    return splits;
  }

  /** Divides the splits as a cluster would: all travels, and the last probe runs first. */
  private static List<Split> parts(Source source, long size) throws IOException {
    List<Split> parts = new ArrayList<>();
    for (Split planned : plan(source)) {
      Split split = sent(planned, Split.class);
      List<Split.Probe> probes = split.probes(size);
      List<Serializable> findings = new ArrayList<>();
      for (int i = probes.size() - 1; i >= 0; i--) {
        findings.add(0, sent(sent(probes.get(i), Split.Probe.class).run(), Serializable.class));
      }
      parts.addAll(split.divide(size, findings));
    }
    return parts;
  }

  private static List<Seen> read(Source source, long size) throws IOException {
    List<Seen> records = new ArrayList<>();
    for (Split split : parts(source, size)) {
      records.addAll(read(source, split, field -> true));
    }
    return records;
  }

  private static List<Seen> read(Source source, Split split, IntPredicate wanted)
      throws IOException {
    try (RecordReader reader =
        sent(source, Source.class).open(sent(split, Split.class), request(source, wanted))) {
      return drain(reader, wanted);
    }
  }

  private static List<Seen> drain(RecordReader reader, IntPredicate wanted) throws IOException {
    List<Seen> records = new ArrayList<>();
    while (reader.next()) {
      List<Object> values = new ArrayList<>();
      for (int i = 0; reader.problem() == null && i < reader.record().type().size(); i++) {
        values.add(wanted.test(i) ? Values.copy(reader.record().get(i)) : null);
      }
      records.add(new Seen(reader.location(), reader.rawText(), reader.problem(), values));
    }
    return records;
  }

  private static ReadRequest request(Source source, IntPredicate wanted) {
    return new ReadRequest(
        source.fields(), source.hasInferredFields(), wanted, Settings.DEFAULT, warning -> {});
  }

  private static <T extends Serializable> T sent(T value, Class<T> type) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
