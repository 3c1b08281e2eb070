package dev.trefoil.beam.run;

import dev.trefoil.pipeline.execution.Task;
import java.lang.reflect.Field;
import java.util.function.UnaryOperator;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.runners.TransformHierarchy;
import org.apache.beam.sdk.transforms.ParDo;

/** Lets a test stand between the engine and each task of a translated pipeline. */
final class TaskWrapping {
  private TaskWrapping() {}

  static void wrapAll(Pipeline pipeline, UnaryOperator<Task> wrapper) {
    pipeline.traverseTopologically(
        new Pipeline.PipelineVisitor.Defaults() {
          @Override
          public void visitPrimitiveTransform(TransformHierarchy.Node node) {
            if (node.getTransform() instanceof ParDo.MultiOutput<?, ?> step
                && step.getFn() instanceof TaskFn fn) {
              wrap(fn, wrapper);
            }
          }
        });
  }

  private static void wrap(TaskFn fn, UnaryOperator<Task> wrapper) {
    try {
      Field task = TaskFn.class.getDeclaredField("task");
      task.setAccessible(true);
      task.set(fn, wrapper.apply((Task) task.get(fn)));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
