package dev.trefoil.lang.library.mappings;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.library.mappings.ParsedMapping.Pair;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Functions that tell which fields a mapping string connects. */
public final class MappingFunctions {
  private static final ArgumentCompiler<String, Void, Void, ParsedMapping> PARSER =
      (settings, text, unused, unusedToo) -> new ParsedMapping(requireNonNull(text));

  private MappingFunctions() {}

  @CtlFunction(
      "The source fields of a mapping, each once, in order of appearance. A mapping is pairs of"
          + " the form `$target=$source`, with `;` between pairs and `#` between the pairs of one"
          + " source and the next. A null or malformed mapping fails.")
  @Example(
      code = "getMappedSourceFields(\"$sum=$net;$sum=$tax;#$who=$name\")",
      gives = "[net, tax, name]")
  public static List<String> getMappedSourceFields(CallSite site, String mapping) {
    return names(parsed(site, mapping).pairs(), pair -> true, Pair::source);
  }

  @CtlFunction("Only those that feed the target field.")
  @Example(
      code = "getMappedSourceFields(\"$sum=$net;$who=$name;#$sum=$tax\", \"sum\")",
      gives = "[net, tax]")
  public static List<String> getMappedSourceFields(
      CallSite site, String mapping, @Nullable String targetField) {
    return sourcesOf(parsed(site, mapping).pairs(), targetField);
  }

  @CtlFunction("Only those of one source, counted from 0. Fails if there is no such source.")
  public static List<String> getMappedSourceFields(
      CallSite site, String mapping, @Nullable String targetField, int source) {
    return sourcesOf(parsed(site, mapping).pairsOf(source), targetField);
  }

  @CtlFunction(
      "The target fields of a mapping, each once, in order of appearance. The mapping is written"
          + " as for `getMappedSourceFields`.")
  @Example(
      code = "getMappedTargetFields(\"$sum=$net;$sum=$tax;#$who=$name\")",
      gives = "[sum, who]")
  public static List<String> getMappedTargetFields(CallSite site, String mapping) {
    return names(parsed(site, mapping).pairs(), pair -> true, Pair::target);
  }

  @CtlFunction("Only those that the source field feeds.")
  public static List<String> getMappedTargetFields(
      CallSite site, String mapping, @Nullable String sourceField) {
    return targetsOf(parsed(site, mapping).pairs(), sourceField);
  }

  @CtlFunction("Looks at one source, counted from 0. Fails if there is no such source.")
  @Example(code = "getMappedTargetFields(\"$buyer=$id;#$item=$id\", \"id\", 1)", gives = "[item]")
  public static List<String> getMappedTargetFields(
      CallSite site, String mapping, @Nullable String sourceField, int source) {
    return targetsOf(parsed(site, mapping).pairsOf(source), sourceField);
  }

  @CtlFunction(
      "Whether the source field feeds any target field. The mapping is written as for"
          + " `getMappedSourceFields`.")
  @Example(code = "isSourceFieldMapped(\"$sum=$net;#$sum=$tax\", \"tax\")", gives = "true")
  public static boolean isSourceFieldMapped(
      CallSite site, String mapping, @Nullable String sourceField) {
    return !getMappedTargetFields(site, mapping, sourceField).isEmpty();
  }

  @CtlFunction("Looks at one source, counted from 0. Fails if there is no such source.")
  @Example(code = "isSourceFieldMapped(\"$sum=$net;#$sum=$tax\", \"tax\", 0)", gives = "false")
  public static boolean isSourceFieldMapped(
      CallSite site, String mapping, @Nullable String sourceField, int source) {
    return !getMappedTargetFields(site, mapping, sourceField, source).isEmpty();
  }

  @CtlFunction(
      "Whether any source field feeds the target field. The mapping is written as for"
          + " `getMappedSourceFields`.")
  @Example(code = "isTargetFieldMapped(\"$sum=$net;#$sum=$tax\", \"sum\")", gives = "true")
  public static boolean isTargetFieldMapped(
      CallSite site, String mapping, @Nullable String targetField) {
    return !getMappedSourceFields(site, mapping, targetField).isEmpty();
  }

  private static ParsedMapping parsed(CallSite site, String mapping) {
    return site.prepared(PARSER, mapping, null, null);
  }

  private static List<String> sourcesOf(List<Pair> pairs, @Nullable String target) {
    return names(pairs, pair -> pair.target().equals(target), Pair::source);
  }

  private static List<String> targetsOf(List<Pair> pairs, @Nullable String source) {
    return names(pairs, pair -> pair.source().equals(source), Pair::target);
  }

  private static List<String> names(
      List<Pair> pairs, Predicate<Pair> wanted, Function<Pair, String> side) {
    Set<String> names = new LinkedHashSet<>();
    for (Pair pair : pairs) {
      if (wanted.test(pair)) {
        names.add(side.apply(pair));
      }
    }
    return new ArrayList<>(names);
  }
}
