package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.IncrementalFinish;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.Workspace;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** An output that is finished while the run goes on: see {@link IncrementalFinish}. */
public record GrowingOutput<R extends Serializable>(Sink<R> sink, IncrementalFinish<R> work)
    implements Closeable {
  public static <R extends Serializable> Optional<GrowingOutput<?>> of(
      Sink<R> sink, Workspace workspace) {
    return sink.finishIncrementally(workspace).map(work -> new GrowingOutput<>(sink, work));
  }

  public void add(Serializable receipt) throws IOException {
    try {
      work.add(sink.receiptType().cast(receipt));
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(sink, e);
    }
  }

  public List<CommitAction> finish() throws IOException {
    try {
      return work.finish();
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(sink, e);
    }
  }

  @Override
  public void close() throws IOException {
    work.close();
  }
}
