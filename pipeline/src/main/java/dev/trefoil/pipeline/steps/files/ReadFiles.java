package dev.trefoil.pipeline.steps.files;

import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.Chunk;
import dev.trefoil.connectors.files.io.ChunkScan;
import dev.trefoil.connectors.files.io.InputFile;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.Split;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.schema.DaySurvey;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.schema.Validator;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads files as records of one schema.
 *
 * @param inferred whether the schema is that of the first file
 */
record ReadFiles(InputFiles files, Schema schema, boolean inferred) implements Operation.Source {
  private static final int MAX_MESSAGES = 10;
  private static final int RECORDS_PER_NOTE = 4096;

  @Override
  public List<Split> discover(PlanningContext discovery) {
    List<Split> slices = new ArrayList<>();
    List<Diagnostic> errors = new ArrayList<>();
    List<Diagnostic> warnings = new ArrayList<>();
    DaySurvey days = new DaySurvey(schema.type(), files.settings());
    files.visit(
        discovery,
        inferred ? null : schema.type(),
        (file, span) -> {
          file.warnings()
              .forEach(
                  warning ->
                      warnings.add(new Diagnostic(Diagnostic.Severity.WARNING, warning, span, "")));
          if (!file.isEmpty()) {
            file.mismatches(schema.type(), inferred)
                .forEach(mismatch -> errors.add(Diagnostic.error(span, mismatch, "")));
            slices.add(new FileSlice(file, file.whole()));
            days.addFile(file);
          }
          return errors.size() < MAX_MESSAGES;
        });
    days.warn(files.patterns().get(0).span(), discovery.diagnostics());
    Stream.concat(errors.stream(), warnings.stream().limit(MAX_MESSAGES))
        .forEach(discovery.diagnostics()::add);
    if (warnings.size() > MAX_MESSAGES) {
      discovery
          .diagnostics()
          .warning(
              warnings.get(MAX_MESSAGES).span(),
              "there are " + (warnings.size() - MAX_MESSAGES) + " more warnings about these files",
              "");
    }
    return slices;
  }

  /** A slice leaves the schema with its vertex, so that it is small. */
  private record FileSlice(InputFile file, ByteRange split) implements Split {
    @Override
    public long size() {
      return split.end() - split.start();
    }

    @Override
    public List<Probe> probes(long sliceSize) {
      return file.chunks(sliceSize).stream().<Probe>map(chunk -> new Scan(file, chunk)).toList();
    }

    @Override
    public List<Split> divide(List<Serializable> findings) {
      return file.splits(findings.stream().map(ChunkScan.class::cast).toList()).stream()
          .<Split>map(part -> new FileSlice(file, part))
          .toList();
    }

    @Override
    public void read(StepRun run) throws IOException {
      ((ReadFiles) run.vertex.operation()).read(file, split, run);
    }
  }

  private record Scan(InputFile file, Chunk chunk) implements Split.Probe {
    @Override
    public Serializable run() throws IOException {
      return file.scan(chunk);
    }
  }

  private void read(InputFile file, ByteRange split, StepRun run) throws IOException {
    Validator validator = new Validator(schema).reportingTo(run.losses::add);
    RecordType output = run.vertex.outputs().get(0).type();
    CtlRecord named = output.size() > schema.type().size() ? new CtlRecord(output) : null;
    run.position.file = file.name();
    try (RecordReader reader = file.reader(split, schema.type(), inferred, files.settings())) {
      long noted = 0;
      int count;
      do {
        count = readSome(reader, validator, named, run);
        run.counters.read += count;
        run.services().progress(reader.bytesRead() - noted, count);
        noted = reader.bytesRead();
      } while (count == RECORDS_PER_NOTE);
    }
  }

  private static int readSome(
      RecordReader reader, Validator validator, @Nullable CtlRecord named, StepRun run)
      throws IOException {
    int count = 0;
    for (; count < RECORDS_PER_NOTE && reader.next(); count++) {
      run.position.line = reader.line();
      String problem = reader.problem();
      problem = problem != null ? problem : validator.problem(reader.record());
      if (problem != null) {
        run.reject(reader.rawText(), new CtlError(problem));
      } else {
        run.emit(
            named == null ? reader.record() : withName(reader.record(), named, run.position.file));
      }
    }
    return count;
  }

  private static CtlRecord withName(CtlRecord record, CtlRecord target, String file) {
    int size = record.type().size();
    for (int i = 0; i < size; i++) {
      target.setSlot(i, record.slot(i));
    }
    target.setSlot(size, file);
    return target;
  }
}
