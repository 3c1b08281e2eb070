package dev.trefoil.pipeline.execution;

import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.output.Commit;
import dev.trefoil.pipeline.output.Destination;
import dev.trefoil.pipeline.output.Part;
import dev.trefoil.pipeline.output.PartWriter;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Encodes a unit's records for one output. */
final class WritingSink implements RecordSink {
  private final Destination destination;
  private final StepRun run;
  private final PartWriter writer;
  private final Consumer<List<Part>> receiver;

  WritingSink(
      Operation.Write write, StepRun run, Workspace workspace, Consumer<List<Part>> receiver) {
    this.destination = write.destination();
    this.run = run;
    this.receiver = receiver;
    this.writer = new PartWriter(write.format(), destination, workspace);
  }

  @Override
  public void accept(CtlRecord record) throws IOException {
    try {
      writer.write(record);
    } catch (CtlError error) {
      run.reject(record, error);
    } catch (IOException e) {
      throw Commit.cannotWrite(destination, e);
    }
  }

  @Override
  public void finish() throws IOException {
    try {
      receiver.accept(writer.finish());
    } catch (IOException e) {
      throw Commit.cannotWrite(destination, e);
    }
  }

  @Override
  public void abandon() throws IOException {
    writer.close();
  }
}
