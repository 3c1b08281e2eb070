package dev.trefoil.pipeline.steps.sources;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ConfigException;
import dev.trefoil.connectors.api.Connector;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.MessageSource;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Timing;
import dev.trefoil.pipeline.graph.Vertex;
import dev.trefoil.pipeline.graph.Windowing;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.steps.StepSetup;
import dev.trefoil.pipeline.steps.StepType;
import dev.trefoil.pipeline.steps.VertexBuilder;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** Makes step types of the sources that connectors declare. */
public final class SourceSteps {
  private SourceSteps() {}

  public static List<StepType> of(Connector connector) {
    return connector.sources().stream().map(SourceSteps::typeOf).toList();
  }

  private static StepType typeOf(StepDeclaration<Source> declaration) {
    List<Key> keys =
        Stream.concat(declaration.keys().stream(), Stream.of(VertexBuilder.ERROR_HANDLING))
            .toList();
    return new StepType(
        declaration.name(),
        StepType.Inputs.NONE,
        declaration.description(),
        keys,
        setup -> build(declaration, setup),
        StepType.Trait.TEXT_SOURCE);
  }

  private static Vertex build(StepDeclaration<Source> declaration, StepSetup setup) {
    ReaderStepContext step = new ReaderStepContext(setup);
    Source source;
    try {
      source = setup.checked(() -> declaration.factory().apply(step));
    } catch (UncheckedIOException e) {
      throw new RunFailure(IoFailures.reason(requireNonNull(e.getCause())));
    }
    if (source instanceof MessageSource messages) {
      refuseSecondReader(messages, setup);
    }
    List<SamplingContext.Sample> samples = step.sourceContext().samples();
    RecordType fields =
        source.hasInferredFields() && source.parsesText() && !samples.isEmpty()
            ? NumericColumns.schemaOf(source, samples.get(0).split(), setup.settings())
            : source.fields();
    return setup
        .vertex(
            new ReadSource(
                source, new Schema(fields, step.checks()), setup.settings(), setup.span()))
        .giving(fields)
        .timed(new Timing(source.hasEventTimes(), new Windowing.Global()))
        .addGuarded(Primitive.STRING);
  }

  private static void refuseSecondReader(MessageSource source, StepSetup setup) {
    for (Vertex other : setup.pipeline().graph().vertices()) {
      if (other.operation() instanceof ReadSource read
          && read.messages()
              .filter(earlier -> earlier.queueId().equals(source.queueId()))
              .isPresent()) {
        setup
            .diagnostics()
            .error(
                source.span(),
                other.step().name()
                    + " reads "
                    + source.queueName()
                    + " too, and a message goes to only one reader",
                "give that step as the input of several");
        throw new ConfigException();
      }
    }
  }
}
