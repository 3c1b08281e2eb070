package dev.trefoil.beam.engine;

import dev.trefoil.pipeline.execution.RunnerSupport;

/** The support for an engine that spills and retries by itself, and so needs no help. */
public record EngineSupport(Placement placement) implements RunnerSupport {
  /** For a plan inside a pipeline that someone else runs. */
  public static EngineSupport hosted() {
    return new EngineSupport(Placement.DETACHED);
  }

  @Override
  public boolean hasRemoteWorkers() {
    return placement.isRemote();
  }

  @Override
  public boolean launcherWaits() {
    return placement != Placement.DETACHED;
  }
}
