package dev.trefoil.beam.component;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.EntryWriter;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.Row;
import org.jspecify.annotations.Nullable;

/** A DoFn for each kind of operation. */
final class RowFns {
  private RowFns() {}

  /** Opens the operation once for each bundle. */
  static final class EachRow extends DoFn<Row, Row> {
    private static final long serialVersionUID = 1;
    private final RowVertex step;
    private transient @Nullable RecordSink sink;

    EachRow(RowVertex step) {
      this.step = step;
    }

    @ProcessElement
    public void process(ProcessContext context) throws IOException {
      step.enter(context);
      if (sink == null) {
        sink = ((Operation.PerRecord) step.vertex.operation()).open(step.newRun());
      }
      sink.accept(step.recordOf(context.element()));
    }

    @FinishBundle
    public void finish() throws IOException {
      if (sink != null) {
        sink.finish();
        sink = null;
      }
    }

    @Teardown
    public void abandon() throws IOException {
      if (sink != null) {
        sink.abandon();
      }
    }
  }

  /** Reads a source's splits. */
  static final class ReadSplits extends DoFn<KV<Long, Serializable>, Row> {
    private static final long serialVersionUID = 1;
    private final RowVertex step;

    ReadSplits(RowVertex step) {
      this.step = step;
    }

    @ProcessElement
    public void process(ProcessContext context) throws IOException {
      step.enter(context);
      StepRun run = step.newRun();
      ((Operation.Read) run.vertex.operation()).read((Split) context.element().getValue(), run);
    }
  }

  /** Gives each row the key under which the operation would shuffle it. */
  static final class Keys extends DoFn<Row, KV<byte[], Row>> implements EntryWriter {
    private static final long serialVersionUID = 1;
    private final RowVertex step;
    private transient @Nullable RecordSink scatter;
    private byte[] latest = {};

    Keys(RowVertex step) {
      this.step = step;
    }

    @ProcessElement
    public void process(ProcessContext context) throws IOException {
      if (scatter == null) {
        scatter = ((Operation.Shuffled) step.vertex.operation()).scatter(0, step.newRun(), this);
      }
      scatter.accept(step.recordOf(context.element()));
      context.output(KV.of(latest, context.element()));
    }

    @Override
    public void add(ByteSink key, CtlRecord record) {
      latest = key.toByteArray();
    }

    @Override
    public void appendOrigin(ByteSink key) {
      throw new IllegalStateException("a step that needs the order of its input was not refused");
    }
  }

  /** Runs the operation on each group that Beam has brought together. */
  static final class GroupFn extends DoFn<KV<byte[], Iterable<Row>>, Row> {
    private static final long serialVersionUID = 1;
    private final RowVertex step;

    GroupFn(RowVertex step) {
      this.step = step;
    }

    @ProcessElement
    public void process(ProcessContext context) throws IOException {
      step.enter(context);
      ((Operation.Shuffled) step.vertex.operation())
          .gather(new OneGroup(step, context.element()), step.newRun());
    }
  }

  private static final class OneGroup implements Groups {
    private final RowVertex step;
    private final Iterator<Row> rows;
    private final ByteSink key = new ByteSink(0);
    private @Nullable CtlRecord current;
    private boolean begun;

    OneGroup(RowVertex step, KV<byte[], Iterable<Row>> group) {
      this.step = step;
      this.rows = group.getValue().iterator();
      key.append(group.getKey());
    }

    @Override
    public ByteSink key() {
      return key;
    }

    @Override
    public boolean nextGroup() {
      boolean first = !begun;
      begun = true;
      return first;
    }

    @Override
    public boolean next() {
      current = rows.hasNext() ? step.recordOf(rows.next()) : null;
      return current != null;
    }

    @Override
    public int input() {
      return 0;
    }

    @Override
    public void lend(CtlRecord into) {
      read(into);
    }

    @Override
    public void read(CtlRecord into) {
      for (int i = 0; i < into.type().size(); i++) {
        into.copySlot(i, requireNonNull(current), i);
      }
    }
  }
}
