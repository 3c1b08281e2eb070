package dev.trefoil.lang.library.strings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.Settings;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the plain search, and the splitting loop, equal to {@code java.util.regex}. */
class RegexFunctionsTest {
  private final CallSite site = new CallSite(new Environment(Settings.DEFAULT, null), null);

  @Provide
  Arbitrary<String> regexes() {
    Arbitrary<String> plain =
        Arbitraries.of(
            "a", "a", "b", ",", ",", "\\.", "\\|", "\\\\", "\\t", "[.]", "[|]", "\\Q.\\E");
    Arbitrary<String> tricky =
        Arbitraries.of(
            ".", "|", "*", "+", "?", "^", "$", "\\", "[", "]", "(", ")", "{2}", "&", "-", " ", "Q",
            "E", "\\Q", "\\E", "\\b", "\\s", "\\1", "[^]", "[ab]", "(?i)", "é", "😀", "\ud83d",
            "\ude00");
    return joined(Arbitraries.oneOf(plain, tricky), 4);
  }

  @Provide
  Arbitrary<String> texts() {
    return joined(
        Arbitraries.of("a", "a", "A", "b", ",", ",", ".", "|", "\\", "\t", "é", "😀"), 10);
  }

  @Provide
  Arbitrary<String> replacements() {
    return Arbitraries.of("", "-", "aa", "<$0>", "\\$", "\\\\");
  }

  private static Arbitrary<String> joined(Arbitrary<String> pieces, int most) {
    return pieces.list().ofMaxSize(most).map(list -> String.join("", list));
  }

  @Property(seed = "5151", tries = 6000)
  void agreesWithTheRegexEngine(
      @ForAll("regexes") String regex,
      @ForAll("texts") String text,
      @ForAll("replacements") String replacement,
      @ForAll @IntRange(min = -1, max = 3) int limit) {
    Pattern pattern;
    try {
      pattern = Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      assertThatThrownBy(() -> RegexFunctions.split(site, text, regex, limit))
          .isInstanceOf(CtlError.class);
      return;
    }
    String plain = PlainRegex.textOf(regex);
    Statistics.collect(plain != null && text.contains(plain));
    Statistics.coverage(found -> found.check(true).count(count -> count > 200));

    assertThat(plain == null || pattern.matcher(plain).matches()).isTrue();
    assertThat(RegexFunctions.split(site, text, regex, limit))
        .containsExactly(pattern.split(text, limit));
    assertThat(RegexFunctions.replace(site, text, regex, replacement))
        .isEqualTo(pattern.matcher(text).replaceAll(replacement));
    assertThat(RegexFunctions.matches(site, text, regex))
        .isEqualTo(pattern.matcher(text).matches());
  }

  @ParameterizedTest
  @CsvSource({"';', ';'", "::, ::", "\\|, |", "[.], .", "\\Q*+\\E!, *+!", "a\\tb, a\tb"})
  void commonSeparatorsNeedNoEngine(String regex, String text) {
    assertThat(PlainRegex.textOf(regex)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\s+",
        "\\D",
        "[a-z]+",
        "[^0-9 ]",
        "\\p{L}+",
        "[\\]\\w&&[^b]]",
        "[+é]",
        "[^\\s,]+"
      })
  void aClassOfCharactersAgreesWithTheRegexEngine(String regex) {
    Pattern pattern = Pattern.compile(regex);
    int[] alphabet = "ab 1\t,+]é\u00a0aabb  11ř😀".codePoints().toArray();
    Random random = new Random(regex.hashCode());
    assertThat(CharClassRegex.compile(regex).isPresent()).isEqualTo(!regex.contains("&&"));
    for (int i = 0; i < 2000; i++) {
      int[] points =
          random.ints(random.nextInt(8), 0, alphabet.length).map(at -> alphabet[at]).toArray();
      String text = new String(points, 0, points.length);
      int limit = random.nextInt(5) - 1;
      assertThat(RegexFunctions.split(site, text, regex, limit))
          .containsExactly(pattern.split(text, limit));
      assertThat(RegexFunctions.replace(site, text, regex, "<>"))
          .isEqualTo(pattern.matcher(text).replaceAll("<>"));
      assertThat(RegexFunctions.matches(site, text, regex))
          .isEqualTo(pattern.matcher(text).matches());
      assertThat(RegexFunctions.find(site, text, regex))
          .isEqualTo(pattern.matcher(text).results().map(MatchResult::group).toList());
    }
  }
}
