package dev.trefoil.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.beam.job.Job;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.StepPorts;
import dev.trefoil.pipeline.load.LoadRequest;
import dev.trefoil.pipeline.plan.SizeLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** What the loader makes of whole files: how their steps are wired, or what is wrong with them. */
class LoadingTest {
  private static final List<String> JUNK =
      List.of(
          "",
          "null",
          "[]",
          "{}",
          "[[]]",
          "[null]",
          "{a: null}",
          "{a: [b]}",
          "-1",
          "0",
          "99999999999999999999",
          "1.5",
          "true",
          "x",
          "x.y",
          ".",
          "\"\"",
          "\"\\0\"",
          "${x}",
          "*x",
          "&x",
          "!x",
          "|",
          "'",
          "[",
          "{",
          "? ",
          "chain",
          "input",
          "\uD83D\uDE00");

  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    return CaseFile.tests("loading", this::describe);
  }

  @Test
  void nestingIsLoadedUpToItsLimitAndRefusedBeyond() throws IOException {
    IntFunction<String> nested =
        depth ->
            "pipeline: "
                + "{type: chain, source: ".repeat(depth)
                + "{type: Create, config: {elements: [1]}}"
                + "}".repeat(depth);
    assertThat(describe(nested.apply(495))).isEqualTo("Create");
    assertThat(describe(nested.apply(5000)))
        .endsWith("this is nested deeper than the limit of 500 levels")
        .hasLineCount(1);
  }

  @Test
  void thousandsOfStepsLoadInAnyOrder() throws IOException {
    String first = "  - {type: Create, name: S0, config: {elements: [1]}}\n";
    IntFunction<String> step =
        i -> "  - {type: Flatten, name: S" + i + ", input: S" + (i - 1) + "}\n";
    assertThat(
            describe(
                "pipeline:\n"
                    + first
                    + IntStream.rangeClosed(1, 2000).mapToObj(step).collect(Collectors.joining())))
        .endsWith("S2000 <- S1999");
    assertThat(
            describe(
                "pipeline:\n"
                    + IntStream.range(0, 2000)
                        .mapToObj(i -> step.apply(2000 - i))
                        .collect(Collectors.joining())
                    + first))
        .endsWith("S2000 <- S1999");
  }

  @Test
  void aMutatedFileLoadsOrGetsAMessageWithItsPlace() throws IOException {
    Map<String, Path> seeds = new LinkedHashMap<>();
    for (Path file : Folders.files(CaseFile.folder("acceptance"))) {
      if (file.endsWith("pipeline.yaml") && !Files.readString(file).contains("type: Sql")) {
        seeds.put(Files.readString(file), file.getParent());
      }
    }
    CaseFile.read("loading").stream()
        .filter(each -> !each.title().contains("limit"))
        .forEach(each -> seeds.put(each.given(), scratch));
    List<String> texts = List.copyOf(seeds.keySet());
    Random random = new Random(8);
    int rounds = Integer.getInteger("mutations", 1500);
    int loaded = 0;
    for (int round = 0; round < rounds; round++) {
      String seed = texts.get(random.nextInt(texts.size()));
      String text =
          random.nextInt(4) == 0 ? mutated(mutated(seed, random), random) : mutated(seed, random);
      try {
        Checked<Job.Prepared> checked = check(text, seeds.get(seed));
        loaded += checked.value().isPresent() ? 1 : 0;
        assertThat(checked.value().isPresent() || checked.render().contains("--> "))
            .as("a plan or a message")
            .isTrue();
        assertThat(checked.render())
            .doesNotContain(CtlCompiler.INTERNAL_FAULT)
            .doesNotContainPattern("java\\.\\w+\\.\\w+");
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("round " + round + ":\n" + text, e);
      }
    }
    assertThat(loaded).as("the mutants that load").isBetween(rounds / 50, rounds / 2);
  }

  private static String mutated(String text, Random random) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    List<MatchResult> words =
        Pattern.compile(
                random.nextBoolean() ? "[\\w.]+" : "(?<=: )(\\{[^{}\\n]*}|\\[[^]\\n]*]|[^,{}\\n]+)")
            .matcher(text)
            .results()
            .toList();
    if (words.isEmpty()) {
      return text + JUNK.get(random.nextInt(JUNK.size()));
    }
    int line = random.nextInt(lines.size());
    MatchResult word = words.get(random.nextInt(words.size()));
    switch (random.nextInt(10)) {
      case 0 -> lines.remove(line);
      case 1 -> lines.add(random.nextInt(lines.size()), lines.get(line));
      case 2 ->
          lines.set(
              line,
              random.nextBoolean()
                  ? "  " + lines.get(line)
                  : lines.get(line).replaceFirst("  ", ""));
      case 3 -> {
        return text.substring(0, random.nextInt(text.length()));
      }
      default -> {
        String other =
            random.nextBoolean()
                ? JUNK.get(random.nextInt(JUNK.size()))
                : words.get(random.nextInt(words.size())).group();
        return text.substring(0, word.start()) + other + text.substring(word.end());
      }
    }
    return String.join("\n", lines) + "\n";
  }

  private Checked<Job.Prepared> check(String text, Path folder) throws IOException {
    try (Job job = new Job(scratch.toString(), SizeLimits.standard())) {
      return job.check(
          new LoadRequest(
              new SourceFile("pipeline.yaml", text), folder.toString(), Map.of(), List.of()));
    }
  }

  private String describe(String text) throws IOException {
    Checked<Job.Prepared> checked = check(text, scratch);
    return Stream.concat(
            checked.diagnostics().stream()
                .map(
                    found ->
                        found.span().line()
                            + ":"
                            + found.span().column()
                            + " "
                            + found.message()
                            + (found.hint().isEmpty() ? "" : " | " + found.hint())),
            checked.value().stream()
                .map(prepared -> prepared.loaded().graph())
                .flatMap(graph -> graph.steps().stream().map(step -> describe(step, graph))))
        .collect(Collectors.joining("\n"));
  }

  private static String describe(StepPorts step, Graph graph) {
    String inputs =
        step.inputs().stream()
            .map(
                port ->
                    graph.vertex(port.vertex()).step().name()
                        + (port.name().equals("output") ? "" : "." + port.name()))
            .collect(Collectors.joining(", "));
    return step.step().name()
        + (inputs.isEmpty() ? "" : " <- " + inputs)
        + step.outputs().stream()
            .filter(port -> port.timing().isWindowed())
            .map(port -> " in " + port.timing().windowing())
            .collect(Collectors.joining());
  }
}
