package dev.trefoil.pipeline.steps;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Connector;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.Vertex;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes step types of a connector's sinks. */
public final class SinkSteps {
  private SinkSteps() {}

  public static List<StepType> of(Connector connector) {
    return connector.sinks().stream().map(SinkSteps::type).toList();
  }

  private static StepType type(StepDeclaration<Sink<?>> declaration) {
    return new StepType(
        declaration.name(),
        StepType.Inputs.ONE,
        declaration.description(),
        Stream.concat(declaration.keys().stream(), Stream.of(VertexBuilder.ERROR_HANDLING))
            .toList(),
        setup -> {
          Sink<?> sink = setup.checked(() -> declaration.factory().apply(setup));
          requireNoOverlap(sink, setup);
          return setup.vertex(new Operation.Write(sink)).addGuarded();
        });
  }

  private static void requireNoOverlap(Sink<?> sink, StepSetup setup) {
    for (Vertex other : setup.pipeline().graph().vertices()) {
      Optional<String> shared =
          other.operation() instanceof Operation.Write write
              ? sink.overlap(write.sink())
              : Optional.empty();
      if (shared.isPresent()) {
        setup
            .diagnostics()
            .error(
                sink.span(),
                other.step().name() + " writes " + shared.get() + " too",
                "to write both inputs to it, give one writer a list as its input");
        throw new ConfigException();
      }
    }
  }
}
