package dev.trefoil.beam.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.job.Job;
import dev.trefoil.beam.run.Runner;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A folder in which a test writes inputs, runs a pipeline on the DirectRunner, and reads what it
 * wrote.
 */
public record Bench(Path folder, SizeLimits sizes) {
  public Bench(Path folder) {
    this(folder, SizeLimits.standard());
  }

  public Bench with(String file, String content) throws IOException {
    Files.writeString(folder.resolve(file), content);
    return this;
  }

  public RunReport run(String yaml) throws IOException {
    try (Job job = new Job(folder.toString(), sizes)) {
      Checked<Job.Prepared> checked = job.prepare(request(yaml));
      assertThat(checked.value()).as(checked.render()).isPresent();
      // The DirectRunner serializes none of this, but every other runner does.
      org.apache.beam.sdk.util.SerializableUtils.clone(checked.value().get().plan().graph());
      return job.run(checked.value().get().plan(), new Runner(List.of()), new Progress());
    }
  }

  public RunReport succeed(String yaml) throws IOException {
    RunReport report = run(yaml);
    assertThat(report.failure()).isEmpty();
    return report;
  }

  /** What a chain of steps, given as the items of a YAML list, makes of some elements. */
  public String through(String elements, String steps) throws IOException {
    succeed(chain(elements, steps));
    return read("out.csv");
  }

  public static String chain(String elements, String steps) {
    return "pipeline:\n  type: chain\n  source: {type: Create, config: {elements: "
        + elements
        + "}}\n  sink: {type: WriteToCsv, config: {path: out.csv}}\n  transforms:\n"
        + steps.indent(4);
  }

  public Checked<Job.Prepared> check(String yaml) throws IOException {
    try (Job job = new Job(folder.toString(), sizes)) {
      return job.check(request(yaml));
    }
  }

  Plan plan(String yaml) throws IOException {
    Checked<Job.Prepared> checked = check(yaml);
    assertThat(checked.value()).as(checked.render()).isPresent();
    return checked.value().get().plan();
  }

  public String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  public List<String> rows(String file) throws IOException {
    return read(file).lines().skip(1).toList();
  }

  private LoadRequest request(String yaml) {
    return new LoadRequest(
        new SourceFile("pipeline.yaml", yaml), folder.toString(), Map.of(), List.of());
  }
}
