package dev.trefoil.pipeline.steps.queues;

import dev.trefoil.connectors.queue.QueueName;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.steps.StepFamily;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.util.List;

/** The steps of this package. */
public final class QueueSteps implements StepFamily {
  @Override
  public List<StepType> types() {
    return List.of(
        new StepType(
            "WriteToQueue",
            StepType.Inputs.ONE,
            "Pushes each record as a JSON message, once the run has succeeded.",
            List.of(QueueName.KEY, VertexBuilder.ERROR_HANDLING),
            QueueSteps::writer));
  }

  private static Vertex writer(StepSetup setup) {
    QueueName queue = QueueName.of(setup.config().require(QueueName.KEY));
    QueueMessageFormat format = new QueueMessageFormat(setup.input().type(), setup.settings());
    return setup
        .vertex(new Operation.Write(format, new QueueDestination(queue), queue.span()))
        .addGuarded();
  }
}
