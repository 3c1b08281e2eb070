package dev.trefoil.cli.check;

import dev.trefoil.cli.YamlLiterals;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.pipeline.dryrun.Expectation;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Describes how a test's records differ from the expected ones. */
final class RecordDiff {
  private static final int MAX_SHOWN = 10;
  private static final int MAX_SEARCHED = 1000;

  private final Expectation expectation;
  private final YamlLiterals literals;
  private final List<String> lines = new ArrayList<>();

  private RecordDiff(Expectation expectation, Settings settings) {
    this.expectation = expectation;
    this.literals = new YamlLiterals(settings, true);
  }

  static String of(Expectation.Difference difference, Settings settings) {
    return new RecordDiff(difference.expectation(), settings)
        .describe(difference.missing(), new ArrayList<>(difference.unexpected()));
  }

  private String describe(List<CtlRecord> missing, List<CtlRecord> unexpected) {
    lines.add(
        expectation.span().file().name()
            + ":"
            + expectation.span().line()
            + ": "
            + expectation.what()
            + " has "
            + missing.size()
            + " missing (-), "
            + unexpected.size()
            + " unexpected (+) and "
            + (expectation.records().size() - missing.size())
            + " as expected");
    for (CtlRecord wanted : missing.subList(0, Math.min(MAX_SHOWN, missing.size()))) {
      record("- ", wanted);
      closest(wanted, unexpected).ifPresent(place -> pair(wanted, unexpected.remove(place)));
    }
    unexpected.stream().limit(MAX_SHOWN).forEach(record -> record("+ ", record));
    int hidden =
        Math.max(0, missing.size() - MAX_SHOWN) + Math.max(0, unexpected.size() - MAX_SHOWN);
    if (hidden > 0) {
      lines.add("and " + hidden + " more");
    }
    return String.join("\n", lines);
  }

  /** The place of the record that shares the most fields with it, if that is half of them. */
  private OptionalInt closest(CtlRecord wanted, List<CtlRecord> candidates) {
    OptionalInt best = OptionalInt.empty();
    int fewest = expectation.fields().size() / 2 + 1;
    for (int i = 0; i < Math.min(MAX_SEARCHED, candidates.size()); i++) {
      int differing = expectation.differingFields(wanted, candidates.get(i)).size();
      if (differing < fewest) {
        fewest = differing;
        best = OptionalInt.of(i);
      }
    }
    return best;
  }

  private void pair(CtlRecord wanted, CtlRecord actual) {
    record("+ ", actual);
    for (int position : expectation.differingFields(wanted, actual)) {
      Field field = expectation.port().type().field(position);
      lines.add(
          "    "
              + field.name()
              + " is "
              + literals.of(actual.get(position), field)
              + ", not "
              + literals.of(wanted.get(position), field));
    }
  }

  private void record(String sign, CtlRecord record) {
    boolean whole = expectation.fields().isEmpty();
    lines.add(
        sign
            + literals.of(
                record,
                whole
                    ? IntStream.range(0, record.type().size()).boxed().toList()
                    : expectation.fields()));
  }
}
