package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.StepContext;
import dev.trefoil.connectors.api.StepDeclaration;
import java.util.List;

/** The keys of {@code WriteToQueue}. */
final class QueueWriterStep {
  static final StepDeclaration<Sink<?>> DECLARATION =
      new StepDeclaration<>(
          "WriteToQueue",
          "Pushes each record as a JSON message, once the run has succeeded.",
          List.of(QueueName.KEY),
          QueueWriterStep::sink);

  private QueueWriterStep() {}

  private static Sink<?> sink(StepContext step) {
    return new QueueSink(
        QueueName.of(step.config().require(QueueName.KEY)), step.inputFields(), step.settings());
  }
}
