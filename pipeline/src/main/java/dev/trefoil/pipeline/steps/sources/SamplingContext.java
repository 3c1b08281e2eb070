package dev.trefoil.pipeline.steps.sources;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.pipeline.graph.PlanningContext;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a source finds its input with. It keeps the first samples that the source offers. */
public final class SamplingContext implements SourceContext {
  private static final int MAX_SAMPLES = 10;

  private final PlanningContext planning;
  private final List<Sample> samples = new ArrayList<>();

  record Sample(Split split, Span span) {}

  public SamplingContext(PlanningContext planning) {
    this.planning = planning;
  }

  List<Sample> samples() {
    return samples;
  }

  @Override
  public void offerSample(Split split, Span span) {
    if (samples.size() < MAX_SAMPLES) {
      samples.add(new Sample(split, span));
    }
  }

  @Override
  public boolean isDryRun() {
    return planning.dry();
  }

  @Override
  public Diagnostics diagnostics() {
    return planning.diagnostics();
  }

  @Override
  public ByteSource spool(FilePath stream) throws IOException {
    return planning.resources().spooled(stream);
  }

  @Override
  public void holdUntilEnd(Closeable resource) {
    planning.resources().hold(resource);
  }
}
