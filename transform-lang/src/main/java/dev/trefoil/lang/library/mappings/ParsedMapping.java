package dev.trefoil.lang.library.mappings;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A parsed field mapping, such as {@code $total=$net;$total=$tax;#$name=$title;}. */
final class ParsedMapping {
  private static final Pattern PAIR = Pattern.compile("\\$([^\\s$=]+)\\s*=\\s*\\$([^\\s$=]+)");

  /** One source field that feeds one target field. */
  record Pair(String target, String source) {}

  private final List<List<Pair>> bySource = new ArrayList<>();
  private final List<Pair> all = new ArrayList<>();

  ParsedMapping(String text) {
    for (String source : text.split("#", -1)) {
      List<Pair> pairs = new ArrayList<>();
      for (String entry : source.split(";", -1)) {
        if (!entry.isBlank()) {
          pairs.add(pair(entry.strip()));
        }
      }
      bySource.add(pairs);
      all.addAll(pairs);
    }
  }

  private static Pair pair(String entry) {
    Matcher matcher = PAIR.matcher(entry);
    if (!matcher.matches()) {
      throw new CtlError(
          "expected $target=$source in the mapping, but found " + Display.quoted(entry));
    }
    return new Pair(matcher.group(1), matcher.group(2));
  }

  List<Pair> pairs() {
    return all;
  }

  List<Pair> pairsOf(int source) {
    if (source < 0 || source >= bySource.size()) {
      throw new CtlError(
          "the mapping has no source " + source + "; its last is " + (bySource.size() - 1));
    }
    return bySource.get(source);
  }
}
