package dev.trefoil.beam.steps;

import java.util.List;
import java.util.Random;

/**
 * Writes a step's script that reaches a list by a roundabout way, and then reads or changes it. Its
 * input has {@code tags}, and its output {@code seen}.
 */
final class RandomScript {
  /**
   * One way to get hold of the list {@code @} again. A {@code #} makes a name unique.
   *
   * @param open statements that come first, which {@code close} ends
   */
  private record Hop(String declarations, String open, String list, String close) {}

  private static final String HOLDER =
      "function function integer[]() hold#(integer[] c) { return () -> c; }";
  private static final String GETTERS = "list[function integer[]()]";

  private static final List<Hop> HOPS =
      List.of(
          new Hop("", "", "(@ ?? [0])", ""),
          new Hop("", "", "(true ? @ : [0])", ""),
          new Hop("", "", "(@ : [0])", ""),
          new Hop("", "", "decode(1, 1, @, [0])", ""),
          new Hop("", "integer[] c# = decode(1, 1, @, [0]);", "c#", ""),
          new Hop("", "integer[] c# = @;", "c#", ""),
          new Hop("", "", "@.filter(n -> true)", ""),
          new Hop("", "", "[@][0]", ""),
          new Hop("", "try {", "@", "raiseError(\"\"); } catch (CTLException e#) {}"),
          new Hop("function integer[] same#(integer[] c) { return c; }", "", "same#(@)", ""),
          new Hop(
              "function variant any#(variant v) { return v; }",
              "",
              "cast(any#(@), list, integer)",
              ""),
          new Hop(HOLDER, "", "hold#(@)()", ""),
          new Hop(HOLDER, "function integer[]() f# = hold#(@);", "f#()", ""),
          new Hop(HOLDER, "", "[hold#(@)].filter(f -> true)[0]()", ""),
          new Hop(HOLDER, GETTERS + " fs#; append(fs#, hold#(@));", "fs#[0]()", ""),
          new Hop(
              HOLDER, GETTERS + " fs#; [1].forEach(n -> { fs#[0] = hold#(@); });", "fs#[0]()", ""),
          new Hop(HOLDER, "[hold#(@)].forEach(f# -> {", "f#()", "});"),
          new Hop(
              HOLDER, "foreach (function integer[]() f# : toStream([hold#(@)])) {", "f#()", "}"),
          new Hop(HOLDER + " function integer[]() f#;", "f# = hold#(@);", "f#()", ""),
          new Hop(
              "function void add#(" + GETTERS + " fs, integer[] c) { fs[0] = () -> c; }",
              GETTERS + " fs#; add#(fs#, @);",
              "fs#[0]()",
              ""),
          new Hop(
              "function stream[function integer[]()] give#(integer[] c) { yield () -> c; }",
              "",
              "give#(@).toList()[0]()",
              ""),
          new Hop(
              "function integer[] call#(function integer[]() f) { return f(); }",
              "",
              "call#(() -> @)",
              ""),
          new Hop(
              "function void with#(integer[] c, function void(integer[]) f) { f(c); }",
              "with#(@, c# -> {",
              "c#",
              "});"),
          new Hop("", "function integer[](integer[]) f# = c -> c;", "f#(@)", ""),
          new Hop("", "foreach (integer[] c# : [@]) {", "c#", "}"));

  /** A list, with what declares it, and the statements that give it a known content. */
  private record Source(String declarations, String list, List<String> resets) {}

  private static final List<Source> SOURCES =
      List.of(
          new Source("integer[] g;", "g", List.of("clear(g);", "g = [];", "g = null;")),
          new Source("list[integer[]] g = [[]];", "g[0]", List.of("g = [[]];")),
          new Source("map[string, integer[]] g = {\"a\" -> []};", "g[\"a\"]", List.of("clear(g);")),
          new Source(
              "integer[] g; " + HOLDER + " function integer[]() kept = hold#(g);",
              "(length($in.0.tags) > 1 ? kept() : g)",
              List.of("clear(g);", "g = [];")),
          new Source(
              "integer[] g; " + HOLDER + " function integer[]() kept = hold#(g);",
              "kept()",
              List.of("clear(g);", "clear(g); append(g, 7);")),
          new Source(HOLDER + " function integer[]() kept = hold#([]);", "kept()", List.of("")),
          new Source("", "$in.0.tags", List.of("")),
          new Source("", "$out.0.seen", List.of("$out.0.seen = [];")),
          new Source("", "own", List.of("clear(own);")));

  private static final List<String> CHANGES =
      List.of("append(@, 5);", "@[2] = length($in.0.tags);", "appendAll(@, $in.0.tags);");

  private final Random random;
  private final Source source;
  private final StringBuilder declarations = new StringBuilder();
  private int names;

  RandomScript(Random random) {
    this.random = random;
    this.source = oneOf(SOURCES);
    declarations.append(source.declarations().replace("#", "0"));
  }

  /** Fills a template: {@code WORK} with a few statements, and {@code RESET} with one or none. */
  String fill(String template) {
    String code = template;
    while (code.contains("WORK")) {
      code = replaceFirst(code, "WORK", work());
    }
    while (code.contains("RESET")) {
      code = replaceFirst(code, "RESET", "integer[] own; " + perhapsReset());
    }
    return declarations + "\n" + code;
  }

  private static String replaceFirst(String text, String mark, String replacement) {
    int at = text.indexOf(mark);
    return text.substring(0, at) + replacement + text.substring(at + mark.length());
  }

  private String work() {
    String read = roundabout("seen += nvl(@, [-1]);");
    String change = random.nextInt(4) > 0 ? roundabout(oneOf(CHANGES)) : "";
    return "integer[] own; integer[] seen; "
        + perhapsReset()
        + (random.nextBoolean() ? read + change : change + read)
        + perhapsReset()
        + " $out.0.seen += seen;";
  }

  private String perhapsReset() {
    return random.nextInt(3) == 0 ? oneOf(source.resets()) : "";
  }

  private String roundabout(String action) {
    StringBuilder open = new StringBuilder();
    StringBuilder close = new StringBuilder();
    String list = source.list();
    for (int left = random.nextInt(3); left > 0; left--) {
      Hop hop = oneOf(HOPS);
      String name = Integer.toString(++names);
      declarations.append('\n').append(hop.declarations().replace("#", name));
      open.append(hop.open().replace("#", name).replace("@", list));
      close.insert(0, hop.close().replace("#", name));
      list = hop.list().replace("#", name).replace("@", list);
    }
    return "{ " + open + action.replace("@", list) + close + " }";
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
