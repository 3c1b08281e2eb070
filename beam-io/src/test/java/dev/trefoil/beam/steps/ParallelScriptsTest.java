package dev.trefoil.beam.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.pipeline.graph.Groups;
import dev.trefoil.pipeline.graph.MemoryBudget;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.graph.RecordSink;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.SideRecords;
import dev.trefoil.pipeline.graph.StepRun;
import dev.trefoil.pipeline.graph.Vertex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A script that is allowed to run in parallel gives the same records however its input is divided,
 * and no script changes the records that it shares with other steps.
 */
class ParallelScriptsTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int SCRIPTS = Integer.getInteger("scripts", 60);
  private static final List<List<Integer>> TAGS =
      List.of(List.of(1), List.of(2, 3), List.of(4), List.of(5, 6, 7));

  enum Kind {
    MAP("Map", "function integer transform() { WORK return OK; }"),
    NORMALIZE(
        "Normalize",
        """
        function integer count() { RESET return 1; }
        function integer transform(integer i) { WORK return OK; }
        function void clean() { RESET }
        """),
    DENORMALIZE(
        "Denormalize",
        """
        function integer append() { WORK return OK; }
        function integer transform() { RESET return OK; }
        function void clean() { RESET }
        """),
    ROLLUP(
        "Rollup",
        """
        integer[] result;
        function void initGroup(VoidMetadata a) { WORK result = $out.0.seen; }
        function boolean updateGroup(VoidMetadata a) { return false; }
        function integer updateTransform(integer i, VoidMetadata a) { return SKIP; }
        function boolean finishGroup(VoidMetadata a) { RESET return true; }
        function integer transform(integer i, VoidMetadata a) { $out.0.seen = result; return -i; }
        """);

    final String step;
    final String template;

    Kind(String step, String template) {
      this.step = step;
      this.template = template;
    }
  }

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void howTheInputIsDividedChangesNothing(Kind kind) throws IOException {
    Random random = new Random(SEED * Kind.values().length + kind.ordinal());
    int parallel = 0;
    for (int i = 0; i < SCRIPTS; i++) {
      String code = new RandomScript(random).fill(kind.template);
      Vertex step = step(kind, code);
      List<String> inOrder = run(step, TAGS, code);
      if (step.operation().ordered().isEmpty()) {
        parallel++;
        List<String> inParts = new ArrayList<>();
        for (List<Integer> tags : TAGS) {
          inParts.addAll(run(step, List.of(tags), code));
        }
        assertThat(untilFailure(inParts)).as(code).isEqualTo(inOrder);
      }
    }
    assertThat(parallel).as("scripts that run in parallel").isBetween(SCRIPTS / 3, SCRIPTS - 1);
  }

  private static List<String> untilFailure(List<String> results) {
    return results.contains("failed") ? results.subList(0, results.indexOf("failed") + 1) : results;
  }

  private Vertex step(Kind kind, String code) throws IOException {
    String yaml =
        """
        pipeline:
          transforms:
            - {type: Create, config: {schema: {tags: "list[integer]"}, elements: [{tags: [1]}]}}
            - {type: WriteToJson, input: S, config: {path: good.json}}
            - {type: WriteToJson, name: Bad, input: S.bad, config: {path: bad.json}}
            - type: %s
              name: S
              input: Create
              config:
                output: {seen: "list[integer]"}
                error_handling: {output: bad}
                code: |
        """
                .formatted(kind.step)
            + code.strip().indent(10);
    return new Bench(folder)
        .plan(yaml).graph().vertices().stream()
            .filter(vertex -> vertex.errors() != null)
            .findFirst()
            .orElseThrow();
  }

  /** The good and bad records that one instance makes. Each input record is a group of its own. */
  private List<String> run(Vertex step, List<List<Integer>> tags, String code) throws IOException {
    List<CtlRecord> input = new ArrayList<>();
    for (List<Integer> each : tags) {
      CtlRecord record = new CtlRecord(step.inputs().get(0).type());
      record.set(0, new ArrayList<>(each));
      input.add(record);
    }
    List<String> results = new ArrayList<>();
    StepRun run = new StepRun(step, new RecordPosition(), new Alone(folder));
    Stream.of(0, 1).forEach(port -> run.connect(port, made -> results.add(StepRun.show(made))));
    try {
      if (step.operation() instanceof Operation.Shuffled grouped) {
        grouped.gather(new Singles(input.iterator()), run);
      } else {
        RecordSink sink = ((Operation.PerRecord) step.operation()).open(run);
        for (CtlRecord record : input) {
          sink.accept(record);
        }
        sink.finish();
      }
    } catch (RunFailure failure) {
      results.add("failed");
    }
    assertThat(input.stream().map(record -> record.get(0)).toList()).as(code).isEqualTo(tags);
    return results;
  }

  private record Alone(Path spillFolder) implements StepRun.Services {
    @Override
    public MemoryBudget memory() {
      return MemoryBudget.open(Long.MAX_VALUE);
    }

    @Override
    public <T> T side(Vertex vertex, int index, Function<SideRecords, T> build) {
      throw new AssertionError("these scripts have no lookups");
    }

    @Override
    public void progress(long bytes, long records) {}

    @Override
    public void settleLater(List<Settlement> settlements) {}

    @Override
    public boolean isFirstUnit() {
      return true;
    }
  }

  private static final class Singles implements Groups {
    private final Iterator<CtlRecord> records;
    private CtlRecord current;
    private boolean unread;

    Singles(Iterator<CtlRecord> records) {
      this.records = records;
    }

    @Override
    public ByteSink key() {
      return new ByteSink(0);
    }

    @Override
    public boolean nextGroup() {
      unread = records.hasNext();
      current = unread ? records.next() : null;
      return unread;
    }

    @Override
    public boolean next() {
      boolean found = unread;
      unread = false;
      return found;
    }

    @Override
    public int input() {
      return 0;
    }

    @Override
    public void lend(CtlRecord into) {
      into.setSlot(0, current.slot(0));
    }

    @Override
    public void read(CtlRecord into) {
      lend(into);
    }
  }
}
