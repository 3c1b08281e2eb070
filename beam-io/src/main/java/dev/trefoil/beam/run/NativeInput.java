package dev.trefoil.beam.run;

import dev.trefoil.beam.rows.RowTypes;
import dev.trefoil.beam.rows.RowValues;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.graph.Port;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.shuffle.MergedRuns;
import dev.trefoil.pipeline.shuffle.SortedRun;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.RowCoder;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Values;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.transforms.windowing.IntervalWindow;
import org.apache.beam.sdk.transforms.windowing.NonMergingWindowFn;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.transforms.windowing.WindowFn;
import org.apache.beam.sdk.transforms.windowing.WindowMappingFn;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.jspecify.annotations.Nullable;

/** Turns encoded records into rows, for a transform of Beam's own. */
final class NativeInput {
  private NativeInput() {}

  static PCollection<Row> rowsOf(
      String name, PCollection<KV<Long, Serializable>> runs, Port port, String step) {
    Schema schema = RowTypes.schemaOf(port.type());
    PCollection<KV<IntervalWindow, Row>> placed =
        runs.apply(name, ParDo.of(new Decode(port, schema, step)))
            .setCoder(KvCoder.of(IntervalWindow.getCoder(), RowCoder.of(schema)));
    return (port.timing().isWindowed()
            ? placed.apply(name + " windows", Window.into(new OwnWindow()))
            : placed)
        .apply(name + " rows", Values.create())
        .setRowSchema(schema);
  }

  /**
   * The DirectRunner keeps a watermark even in a batch job, and it has reached the end of time when
   * a stage gives its records. So that they are not late for their windows, a new start emits them.
   */
  static PCollection<KV<Long, Serializable>> onTime(
      String name, PCollection<KV<Long, Serializable>> runs) {
    Pipeline pipeline = runs.getPipeline();
    PCollectionView<Iterable<KV<Long, Serializable>>> all =
        runs.apply(name + " held", View.asIterable());
    TupleTag<KV<Long, Serializable>> tag = new TupleTag<>("runs");
    Task replay =
        (key, values, channels) -> channels.side(0).forEach(run -> channels.emit(0, 0, run));
    return pipeline
        .apply(name + " start", Impulse.create())
        .apply(
            name + " on time",
            ParDo.of(new TaskFn(replay, List.of(tag), List.of(all)))
                .withSideInputs(all)
                .withOutputTags(tag, TupleTagList.empty()))
        .get(tag)
        .setCoder(runs.getCoder());
  }

  private static final class Decode extends DoFn<KV<Long, Serializable>, KV<IntervalWindow, Row>> {
    private static final long serialVersionUID = 1;
    private static final org.joda.time.Duration ANY_SKEW =
        org.joda.time.Duration.millis(Long.MAX_VALUE);
    private final Port port;
    private final Schema schema;
    private final String step;

    Decode(Port port, Schema schema, String step) {
      this.port = port;
      this.schema = schema;
      this.step = step;
    }

    @ProcessElement
    public void process(ProcessContext context) throws IOException {
      RecordPosition position = new RecordPosition();
      try {
        MergedRuns.readAll(
            List.of((SortedRun) context.element().getValue()),
            port.type(),
            position,
            record -> {
              KV<IntervalWindow, Row> row =
                  KV.of(
                      new IntervalWindow(moment(position.windowStart), moment(position.windowEnd)),
                      RowValues.rowOf(record, schema));
              if (port.timing().isWindowed()) {
                context.outputWithTimestamp(row, moment(position.time));
              } else {
                context.output(row);
              }
            });
      } catch (CtlError error) {
        String location = position.location();
        throw new RunFailure(
            (location == null ? "" : location + ": ") + "in " + step + ": " + error.getMessage());
      }
    }

    @Deprecated
    @Override
    public org.joda.time.Duration getAllowedTimestampSkew() {
      return ANY_SKEW;
    }

    private static org.joda.time.Instant moment(long millis) {
      return org.joda.time.Instant.ofEpochMilli(millis);
    }
  }

  /** Records have been put in their windows already, and each brings its own. */
  private static final class OwnWindow
      extends NonMergingWindowFn<KV<IntervalWindow, Row>, IntervalWindow> {
    private static final long serialVersionUID = 1;

    @Override
    public Collection<IntervalWindow> assignWindows(AssignContext context) {
      return List.of(context.element().getKey());
    }

    @Deprecated
    @Override
    public boolean isCompatible(WindowFn<?, ?> other) {
      return other instanceof OwnWindow;
    }

    @Override
    public Coder<IntervalWindow> windowCoder() {
      return IntervalWindow.getCoder();
    }

    @Override
    public WindowMappingFn<IntervalWindow> getDefaultWindowMappingFn() {
      throw new UnsupportedOperationException("records in windows are never a side input");
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof OwnWindow;
    }

    @Override
    public int hashCode() {
      return OwnWindow.class.getName().hashCode();
    }
  }
}
