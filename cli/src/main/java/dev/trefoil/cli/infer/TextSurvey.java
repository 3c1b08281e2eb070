package dev.trefoil.cli.infer;

import dev.trefoil.cli.TerminalText;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Finds the type of a column from all its texts. */
final class TextSurvey {
  private static final int FORGIVEN = 3;

  /** Those that fit nearly all values, in the order of preference. */
  private final List<Candidate> candidates = new ArrayList<>();

  private final List<Notation> notations;
  private long values;

  TextSurvey(List<Notation> notations) {
    this.notations = notations;
  }

  void add(String text, Supplier<String> place) {
    if (values++ == 0) {
      notations.forEach(notation -> candidates.add(new Candidate(notation)));
    }
    for (int i = candidates.size() - 1; i >= 0; i--) {
      candidates.get(i).add(text, place);
      if (candidates.get(i).misses > FORGIVEN + values / 20) {
        candidates.remove(i);
      }
    }
  }

  private List<Candidate> fitting() {
    return candidates.stream().filter(candidate -> candidate.misses == 0).toList();
  }

  private Optional<Candidate> fitting(Notation notation) {
    return fitting().stream().filter(candidate -> candidate.notation.equals(notation)).findFirst();
  }

  /** The decimal mark, if its numbers can be read in only one way. */
  Optional<Character> sureMark() {
    List<Candidate> fitting = fitting();
    boolean sure =
        fitting.stream().anyMatch(Candidate::hasFractions)
            && fitting.stream()
                    .map(candidate -> candidate.notation.decimalMark())
                    .distinct()
                    .count()
                == 1;
    return sure ? Optional.of(fitting.get(0).notation.decimalMark()) : Optional.empty();
  }

  /** Whether the text could be one of its values, which are more than text. */
  boolean admits(String text) {
    return fitting().stream().anyMatch(candidate -> candidate.notation.test().test(text));
  }

  /** The marks are the {@link #sureMark}s of the file's columns. */
  Column conclude(Field column, Set<Character> marks) {
    List<Candidate> fitting = fitting();
    if (fitting.isEmpty()) {
      return new Column(
          column, values == 0 ? "it has no value to tell its type by" : nearMiss(column));
    }
    Candidate best = fitting.get(0);
    if (best.notation.equals(Notation.WITH_OFFSET)) {
      return new Column(
          best.applyTo(column),
          "a date keeps the instant, and is written in UTC; a string keeps the offset");
    }
    if (best.notation.type() == Primitive.DATE) {
      return new Column(best.applyTo(column), dayOrMonth(best, fitting));
    }
    boolean bare = best.notation.equals(Notation.PLAIN) && !best.hasFractions();
    return bare || sureMark().isPresent() || best.notation.type() == Primitive.BOOLEAN
        ? new Column(best.applyTo(column), "")
        : withDoubtfulMark(column, best, marks);
  }

  /** For a column with only the likes of 1.234, or of 1,234. */
  private Column withDoubtfulMark(Field column, Candidate best, Set<Character> marks) {
    Optional<Candidate> comma = fitting(Notation.COMMA);
    if (comma.isPresent() && marks.equals(Set.of(','))) {
      return new Column(
          comma.get().applyTo(column), "read with a decimal comma, like other columns");
    }
    if (comma.isEmpty() || (!best.equals(comma.get()) && marks.equals(Set.of('.')))) {
      return new Column(best.applyTo(column), "");
    }
    if (best.notation.equals(Notation.PLAIN)) {
      return new Column(
          best.applyTo(column),
          "doubt: if the point separates thousands, write {type: long, locale: de.DE}");
    }
    return new Column(
        column,
        best.equals(comma.get())
            ? "doubt: if these are numbers with points between thousands, write {type: long, locale: de.DE}"
            : "doubt: for 1,234 as 1234 write {type: long, locale: en.US}, and as a fraction {type: decimal, locale: de.DE}");
  }

  private static String dayOrMonth(Candidate best, List<Candidate> fitting) {
    return fitting.stream()
        .map(candidate -> String.valueOf(candidate.notation.format().pattern()))
        .filter(
            other ->
                other.startsWith("M")
                    && String.valueOf(best.notation.format().pattern()).startsWith("d"))
        .findFirst()
        .map(
            other ->
                "doubt: day or month first? No date settles it; the other format is "
                    + TerminalText.quoted(other))
        .orElse("");
  }

  private String nearMiss(Field column) {
    return candidates.stream()
        .filter(candidate -> candidate.misses * 3 <= values)
        .min(Comparator.comparingLong(candidate -> candidate.misses))
        .map(
            candidate ->
                "it would be "
                    + PipelineText.type(
                        candidate.applyTo(column.named(column.name(), column.name())),
                        TerminalText::quoted)
                    + " but for "
                    + (candidate.misses == 1 ? "" : candidate.misses + " values such as ")
                    + candidate.firstMiss)
        .orElse("");
  }
}
