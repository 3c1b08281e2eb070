package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.Consumer;

/** Passes the records of one attempt at a unit to a sink, and its bad ones to the error output. */
public final class SinkAdapter implements RecordSink {
  private final Sink<?> sink;
  private final SinkWriter<?> writer;
  private final StepRun run;
  private final Consumer<Serializable> receiver;

  /** The receiver gets the receipt. */
  public SinkAdapter(
      Sink<?> sink, StepRun run, Workspace workspace, Consumer<Serializable> receiver)
      throws IOException {
    this.sink = sink;
    this.run = run;
    this.receiver = receiver;
    try {
      this.writer = sink.open(workspace);
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(sink, e);
    }
  }

  @Override
  public void accept(CtlRecord record) throws IOException {
    try {
      writer.write(record);
    } catch (CtlError error) {
      run.reject(record, error);
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(sink, e);
    }
  }

  @Override
  public void finish() throws IOException {
    try (writer) {
      receiver.accept(writer.finish());
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(sink, e);
    }
  }

  @Override
  public void abandon() throws IOException {
    writer.close();
  }
}
