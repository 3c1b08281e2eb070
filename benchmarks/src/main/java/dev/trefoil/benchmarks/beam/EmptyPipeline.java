package dev.trefoil.benchmarks.beam;

import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;

/** The smallest Beam job: one element through one {@code DoFn}. */
public final class EmptyPipeline {
  private EmptyPipeline() {}

  public static void main(String[] args) {
    Pipeline pipeline = Pipeline.create();
    pipeline.apply(Impulse.create()).apply(ParDo.of(new Announce()));
    pipeline.run().waitUntilFinish();
    // As Trefoil does, it does not wait for the runner's idle threads.
    System.exit(0);
  }

  /** Shows that the pipeline has run. */
  public static final class Announce extends DoFn<byte[], Void> {
    @ProcessElement
    public void process() {
      System.out.println("ran");
    }
  }
}
