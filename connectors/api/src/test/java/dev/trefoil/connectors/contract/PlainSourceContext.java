package dev.trefoil.connectors.contract;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The context of a real run that has no standard input, and looks at no samples. */
public final class PlainSourceContext implements SourceContext {
  /** A place in no pipeline. */
  public static final Span NOWHERE = new Span(new SourceFile("test.yaml", ""), 0, 0);

  private final Diagnostics diagnostics = new Diagnostics();

  @Override
  public boolean isDryRun() {
    return false;
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public void offerSample(Split split, Span span) {}

  @Override
  public ByteSource spool(FilePath stream) throws IOException {
    throw new FileUseException("a test has no standard input");
  }

  /** The end of the JVM is the end of the run. */
  @Override
  public void holdUntilEnd(Closeable resource) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  try {
                    resource.close();
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                }));
  }
}
