package dev.trefoil.pipeline.steps.sources;

import dev.trefoil.connectors.api.Committer;
import dev.trefoil.connectors.api.MessageSource;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.graph.EndlessSplit;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.SelfReadingSplit;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.schema.DaySurvey;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.schema.Validator;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of a connector's source.
 *
 * @param schema the fields of its records, and their checks
 * @param span where the step stands
 */
public record ReadSource(Source source, Schema schema, Settings settings, Span span)
    implements Operation.Read {
  private static final int RECORDS_PER_NOTE = 4096;

  @Override
  public List<Split> discover(PlanningContext planning) {
    List<Split> splits = plan(planning, source::plan);
    return isEndless() && !splits.isEmpty() ? List.of(new EndlessSplit()) : splits;
  }

  @Override
  public List<Split> sample(PlanningContext planning, long records) {
    return plan(planning, context -> source.planPreview(context, records));
  }

  private interface Planning {
    List<Split> splits(SourceContext context) throws IOException;
  }

  private List<Split> plan(PlanningContext planning, Planning how) {
    SamplingContext context = new SamplingContext(planning);
    List<Split> splits;
    try {
      splits = how.splits(context);
    } catch (IOException e) {
      throw new RunFailure(IoFailures.reason(e));
    }
    if (source.parsesText() && !splits.isEmpty()) {
      warnOfDays(context);
    }
    return splits;
  }

  private void warnOfDays(SamplingContext context) {
    DaySurvey days = new DaySurvey(schema.type(), settings);
    List<SamplingContext.Sample> samples = context.samples();
    samples.forEach(sample -> days.addSample(source, sample.split()));
    Span place = samples.isEmpty() ? span : samples.get(0).span();
    days.warn(place, context.diagnostics());
    if (samples.isEmpty() || isEndless()) {
      days.warnOfUnseen(place, context.diagnostics());
    }
  }

  /** Its source, if reading takes the messages away. */
  public Optional<MessageSource> messages() {
    return source instanceof MessageSource messages ? Optional.of(messages) : Optional.empty();
  }

  @Override
  public boolean isEndless() {
    return messages().flatMap(MessageSource::following).isPresent();
  }

  @Override
  public boolean keepsSize() {
    return source.hasKnownSize();
  }

  @Override
  public Optional<String> localInput() {
    return source.localInput();
  }

  /** What its readers are asked for. */
  public ReadRequest request() {
    return request(new BitSet());
  }

  private ReadRequest request(BitSet unread) {
    return new ReadRequest(
        schema.type(),
        source.hasInferredFields(),
        field -> !unread.get(field),
        settings,
        warning -> Console.STANDARD.printError("warning: " + warning));
  }

  @Override
  public void read(Split split, StepRun run) throws IOException {
    if (split instanceof SelfReadingSplit own) {
      own.read(run);
      return;
    }
    try (RecordReader reader = source.open(split, request(run.vertex.unread()))) {
      Validator validator = new Validator(schema).reportingTo(run.losses::add);
      EventTimes times = source.hasEventTimes() ? new EventTimes(this) : null;
      long noted = 0;
      int count;
      do {
        count = readSome(reader, validator, times, run);
        run.counters.read += count;
        run.services().progress(reader.bytesRead() - noted, count);
        noted = reader.bytesRead();
      } while (count == RECORDS_PER_NOTE);
      run.services().settleLater(reader.finish());
    }
  }

  private static int readSome(
      RecordReader reader, Validator validator, @Nullable EventTimes times, StepRun run)
      throws IOException {
    int count = 0;
    for (; count < RECORDS_PER_NOTE && reader.next(); count++) {
      run.position.file = reader.locationPrefix();
      run.position.line = reader.locationNumber();
      String problem = reader.problem();
      if (problem == null) {
        CtlRecord record = reader.record();
        problem = validator.problem(record);
        if (problem == null && times != null) {
          problem = times.stamp(record, reader.eventTime(), run.position);
        }
        if (problem == null) {
          run.emit(record);
          continue;
        }
      }
      run.reject(reader.rawText(), new CtlError(problem));
    }
    return count;
  }

  @Override
  public Optional<Committer> committer() {
    return source instanceof Committer own ? Optional.of(own) : Optional.empty();
  }

  @Override
  public Optional<BitSet> fieldsRead(BitSet wanted) {
    BitSet read = (BitSet) wanted.clone();
    schema.checks().forEach(check -> read.set(check.field()));
    source.timeField().ifPresent(read::set);
    return Optional.of(read);
  }
}
