package dev.trefoil.connectors.kafka;

import dev.trefoil.testbroker.KafkaBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives all the tests of a JVM one broker, and stops it after the last. */
final class SharedBroker implements ParameterResolver {
  private record Running(KafkaBroker broker, Path data) implements AutoCloseable {
    static Running start() {
      try {
        Path data = Files.createTempDirectory("kafka-broker");
        return new Running(KafkaBroker.start(data), data);
      } catch (IOException | InterruptedException e) {
        throw new IllegalStateException("the broker did not start", e);
      }
    }

    @Override
    public void close() throws IOException {
      broker.close();
      try (Stream<Path> files = Files.walk(data)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == KafkaBroker.class;
  }

  @Override
  public KafkaBroker resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(Running.class, key -> Running.start(), Running.class)
        .broker();
  }
}
