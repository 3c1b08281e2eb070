package dev.trefoil.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.AssembledFormat;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.Key;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.Shape;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A user's format that writes first fields, and notes which process and task did the work. */
public final class TracedFormat implements FileFormat {
  private static final Key TRACE = Key.required("trace", Shape.Simple.TEXT, "A folder for notes.");

  @Override
  public String name() {
    return "traced";
  }

  @Override
  public List<String> suffixes() {
    return List.of(".traced");
  }

  @Override
  public StepDeclaration<InputFormat> reader() {
    return new StepDeclaration<>("ReadFromTraced", "Refuses.", List.of(), step -> defaultInput());
  }

  @Override
  public InputFormat defaultInput() {
    return (file, schema, settings) -> {
      throw new IOException("it is only written");
    };
  }

  @Override
  public Optional<StepDeclaration<OutputFormat>> writer() {
    return Optional.of(
        new StepDeclaration<>(
            "WriteToTraced",
            "Writes first fields.",
            List.of(TRACE),
            step -> new Output(step.config().require(TRACE).path().resolved())));
  }

  private record Output(String folder) implements AssembledFormat {
    @Override
    public RecordEncoder encoder(OutputStream target) {
      OutputStream out = new BufferedOutputStream(target);
      return new RecordEncoder() {
        @Override
        public void write(CtlRecord record) throws IOException {
          out.write((record.get(0) + "\n").getBytes(UTF_8));
        }

        @Override
        public void flush() throws IOException {
          out.flush();
          note("encoded");
        }
      };
    }

    @Override
    public void assemble(List<Section> sections, OutputStream out) throws IOException {
      for (EncodedPart part : sections.get(0).parts()) {
        part.copyTo(out);
      }
      note("finished");
    }

    private void note(String work) throws IOException {
      Path note = Files.createDirectories(Path.of(folder, work)).resolve(Workspace.uniqueName());
      Files.writeString(
          note, ProcessHandle.current().pid() + "\n" + Thread.currentThread().getName());
    }
  }
}
