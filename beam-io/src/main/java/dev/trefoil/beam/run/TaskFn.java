package dev.trefoil.beam.run;

import dev.trefoil.pipeline.execution.Task;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;

/**
 * Runs any task. Beam generates and loads an invoker for each class of DoFn, so there is only this
 * one.
 */
final class TaskFn extends DoFn<Object, KV<Long, Serializable>> {
  private static final long serialVersionUID = 1;

  /** The namespace of the metrics, which users' dashboards name. */
  private static final String METRICS = "trefoil";

  private final Task task;
  private final List<TupleTag<KV<Long, Serializable>>> outputs;
  private final List<PCollectionView<Iterable<KV<Long, Serializable>>>> sides;

  TaskFn(
      Task task,
      List<TupleTag<KV<Long, Serializable>>> outputs,
      List<PCollectionView<Iterable<KV<Long, Serializable>>>> sides) {
    this.task = task;
    this.outputs = outputs;
    this.sides = sides;
  }

  @Teardown
  public void teardown() throws IOException {
    task.teardown();
  }

  /** The element is an impulse, a key with one value, or a key with a group of them. */
  @ProcessElement
  public void process(ProcessContext context) throws IOException {
    Task.Channels channels =
        new Task.Channels() {
          @Override
          public void emit(int output, long key, Serializable value) {
            context.output(outputs.get(output), KV.of(key, value));
          }

          @Override
          public void count(String metric, long amount) {
            Metrics.counter(METRICS, metric).inc(amount);
          }

          @Override
          public List<Serializable> side(int index) {
            List<Serializable> values = new ArrayList<>();
            context.sideInput(sides.get(index)).forEach(entry -> values.add(entry.getValue()));
            return values;
          }
        };
    if (context.element() instanceof KV<?, ?> entry) {
      Object value = entry.getValue();
      task.run(
          (Long) entry.getKey(),
          value instanceof Iterable<?> group
              ? (Iterable<Serializable>) group
              : List.of((Serializable) value),
          channels);
    } else {
      task.run(0, List.of(), channels);
    }
  }
}
