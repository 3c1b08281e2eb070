package dev.trefoil.pipeline.graph;

/** Stands for the messages that a follower will bring. */
public record EndlessSplit() implements SelfReadingSplit {
  @Override
  public long size() {
    return 0;
  }

  @Override
  public void read(StepRun run) {
    throw run.failure("'follow: true' works only with 'trefoil run' on the direct runner");
  }
}
