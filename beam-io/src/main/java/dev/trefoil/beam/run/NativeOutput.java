package dev.trefoil.beam.run;

import dev.trefoil.beam.rows.NativeOperation;
import dev.trefoil.beam.rows.RowValues;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.execution.RunContext;
import dev.trefoil.pipeline.execution.RunnerSupport;
import dev.trefoil.pipeline.execution.Task;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.shuffle.KeyBytes;
import dev.trefoil.pipeline.shuffle.KeySample;
import dev.trefoil.pipeline.shuffle.RunOrigin;
import dev.trefoil.pipeline.shuffle.RunWriter;
import dev.trefoil.pipeline.shuffle.SortedRun;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reify;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.transforms.windowing.GlobalWindows;
import org.apache.beam.sdk.transforms.windowing.IntervalWindow;
import org.apache.beam.sdk.transforms.windowing.Window;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.Row;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.apache.beam.sdk.values.ValueInSingleWindow;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of a transform of Beam's own into sorted runs, as if a stage had shuffled them.
 */
record NativeOutput(
    PCollection<KV<Long, Serializable>> runs, PCollection<KV<Long, Serializable>> samples) {
  private static final TupleTag<KV<Long, Serializable>> RUNS = new TupleTag<>("runs");
  private static final TupleTag<KV<Long, Serializable>> SAMPLES = new TupleTag<>("samples");

  static NativeOutput of(
      String name,
      PCollection<Row> rows,
      Vertex vertex,
      RunContext context,
      Coder<KV<Long, Serializable>> coder) {
    PCollectionTuple sorted =
        rows.apply(name + " windows", Reify.windows())
            .apply(name + " one window", Window.into(new GlobalWindows()))
            .apply(
                name + " sort",
                ParDo.of(new EncodeFn(vertex, context))
                    .withOutputTags(RUNS, TupleTagList.of(SAMPLES)));
    PCollection<KV<Long, Serializable>> empty =
        rows.getPipeline()
            .apply(name + " start", Impulse.create())
            .apply(
                name + " empty run",
                ParDo.of(new TaskFn(new EmptyRun(), List.of(RUNS), List.of()))
                    .withOutputTags(RUNS, TupleTagList.empty()))
            .get(RUNS)
            .setCoder(coder);
    return new NativeOutput(
        PCollectionList.of(sorted.get(RUNS).setCoder(coder))
            .and(empty)
            .apply(name + " all", Flatten.pCollections()),
        sorted.get(SAMPLES).setCoder(coder));
  }

  /** Records with equal keys are identical here, so the order of the runs does not matter. */
  private static RunOrigin anyOrigin() {
    return new RunOrigin(0, 0, 0, 0);
  }

  /** Makes the next stage run even without rows. */
  private record EmptyRun() implements Task {
    @Override
    public void run(long key, Iterable<Serializable> values, Channels channels) throws IOException {
      try (MemoryBudget memory = MemoryBudget.open(0)) {
        new RunWriter(
                anyOrigin(),
                new RecordPosition(),
                false,
                1,
                memory,
                run -> channels.emit(0, 0, run))
            .finish();
      }
    }
  }

  static final class EncodeFn extends DoFn<ValueInSingleWindow<Row>, KV<Long, Serializable>> {
    private static final long serialVersionUID = 1;
    private final String step;
    private final int vertexId;
    private final RunContext context;
    private final RecordType type;
    private final List<NativeOperation.Order> order;
    private final boolean windowed;
    private final int[] spelled;
    private transient @Nullable BundleState bundle;

    EncodeFn(Vertex vertex, RunContext context) {
      NativeOperation operation = (NativeOperation) vertex.operation();
      this.step = vertex.step().name();
      this.vertexId = vertex.id();
      this.context = context;
      this.type = operation.rowType();
      this.windowed = vertex.outputs().get(0).timing().isWindowed();
      this.order = new ArrayList<>(operation.order());
      IntStream.range(0, type.size())
          .filter(field -> operation.order().stream().noneMatch(part -> part.field() == field))
          .forEach(field -> order.add(new NativeOperation.Order(field, false, false)));
      this.spelled =
          IntStream.range(0, type.size()).filter(i -> hasSpellings(type.field(i).type())).toArray();
    }

    /** Whether values can be equal and still be written differently, as 1.0 and 1.00 are. */
    private static boolean hasSpellings(Type type) {
      return type.mentions(
          part ->
              part == Primitive.DECIMAL || part == Primitive.NUMBER || part instanceof RecordType);
    }

    private final class BundleState {
      final RecordPosition position = new RecordPosition();
      final ByteSink key = new ByteSink(64);
      final List<SortedRun> full = new ArrayList<>();
      final MemoryBudget memory = context.openMemory();
      final RunWriter writer =
          new RunWriter(
              anyOrigin(),
              position,
              windowed,
              RunWriter.fairRunSize(context.sizes().run(), memory, 1),
              memory,
              full::add);

      void add(ValueInSingleWindow<Row> row) throws IOException {
        if (windowed && row.getWindow() instanceof IntervalWindow window) {
          position.time = row.getTimestamp().getMillis();
          position.windowStart = window.start().getMillis();
          position.windowEnd = window.end().getMillis();
        }
        CtlRecord record = RowValues.recordOf(row.getValue(), type);
        key.resize(0);
        KeyBytes.append(position.windowStart, false, key);
        KeyBytes.append(position.windowEnd, false, key);
        for (NativeOperation.Order part : order) {
          Object value = record.get(part.field());
          KeyBytes.append((value == null) != part.nullsFirst(), false, key);
          int start = key.size();
          KeyBytes.append(value, false, key);
          if (part.descending()) {
            KeyBytes.invert(key, start);
          }
        }
        for (int field : spelled) {
          KeyBytes.append(Display.text(record.get(field), ZoneOffset.UTC), false, key);
        }
        KeyBytes.append(position.time, false, key);
        writer.add(key, record);
      }

      void handOn(BiConsumer<TupleTag<KV<Long, Serializable>>, KV<Long, Serializable>> out)
          throws IOException {
        for (SortedRun run : full) {
          out.accept(
              RUNS,
              KV.of(0L, context.runner().send(run, new RunnerSupport.Recipient(vertexId, true))));
          if (context.runner().singlePartitionTask().isEmpty()) {
            KeySample sample = run.sample();
            out.accept(SAMPLES, KV.of((long) sample.group(context.sizes().fanOut()), sample));
          }
        }
        full.clear();
      }
    }

    @StartBundle
    public void start() {
      discard();
    }

    @Teardown
    public void discard() {
      if (bundle != null) {
        bundle.memory.close();
        bundle = null;
      }
    }

    @ProcessElement
    public void process(ProcessContext element) throws IOException {
      if (bundle == null) {
        bundle = new BundleState();
      }
      try {
        bundle.add(element.element());
      } catch (CtlError error) {
        throw new RunFailure("in " + step + ": " + error.getMessage());
      }
      bundle.handOn(element::output);
    }

    @FinishBundle
    public void finish(FinishBundleContext end) throws IOException {
      if (bundle != null) {
        bundle.writer.finish();
        bundle.handOn(
            (tag, value) ->
                end.output(
                    tag, value, GlobalWindow.INSTANCE.maxTimestamp(), GlobalWindow.INSTANCE));
        discard();
      }
    }
  }
}
