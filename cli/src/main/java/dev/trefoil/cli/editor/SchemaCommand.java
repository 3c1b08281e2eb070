package dev.trefoil.cli.editor;

import dev.trefoil.cli.Terminal;
import dev.trefoil.pipeline.load.Extra;
import dev.trefoil.pipeline.load.StepTypes;
import dev.trefoil.pipeline.reference.PipelineSchema;
import picocli.CommandLine.Command;

/** {@code trefoil schema}. */
@Command(
    description = "Prints the JSON Schema of pipeline files, for editors.",
    footer = {"%nExample:", "  trefoil schema > trefoil.schema.json"})
public final class SchemaCommand implements Runnable {
  private final Terminal terminal;

  public SchemaCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    terminal.printOutput(PipelineSchema.of(new StepTypes(), Extra.installed()).toPrettyString());
  }
}
