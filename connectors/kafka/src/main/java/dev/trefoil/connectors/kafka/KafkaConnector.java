package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.Connector;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.StepDeclaration;
import java.util.List;

/** The steps that read and write topics, with Beam YAML's keys. */
public final class KafkaConnector implements Connector {
  @Override
  public List<StepDeclaration<Source>> sources() {
    return List.of(KafkaReaderStep.DECLARATION);
  }

  @Override
  public List<StepDeclaration<Sink<?>>> sinks() {
    return List.of(KafkaWriterStep.DECLARATION);
  }
}
