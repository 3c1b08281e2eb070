package dev.trefoil.connectors.queue;

import dev.trefoil.connectors.api.Connector;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.StepDeclaration;
import java.util.List;

/** The steps that read and write queues. */
public final class QueueConnector implements Connector {
  @Override
  public List<StepDeclaration<Source>> sources() {
    return List.of(QueueReaderStep.DECLARATION);
  }

  @Override
  public List<StepDeclaration<Sink<?>>> sinks() {
    return List.of(QueueWriterStep.DECLARATION);
  }
}
