package dev.trefoil.lang.library.strings;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.format.Locales;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The overloads of {@code editDistance}. */
public final class DistanceFunctions {
  private static final int MAX_DIFFERENCE = 3;
  private static final ArgumentCompiler<String, Void, Void, Locale> LOCALE =
      (settings, name, unused, unusedToo) -> Locales.of(requireNonNull(name));

  private DistanceFunctions() {}

  @CtlFunction(
      "How many characters must be inserted, removed or exchanged to turn one text into the other."
          + " Counting stops at `maxDifference + 1`, which is 4 by default. Fails on a null or"
          + " empty text.")
  @Example(code = "editDistance(\"harbor\", \"harbour\")", gives = "1")
  @Example(code = "editDistance(\"harbor\", \"lighthouse\")", gives = "4")
  public static int editDistance(CallSite site, String first, String second) {
    return editDistance(site, first, second, LetterFolding.IDENTICAL, null, MAX_DIFFERENCE);
  }

  @CtlFunction
  public static int editDistance(
      CallSite site, String first, String second, @Nullable String locale) {
    return editDistance(site, first, second, LetterFolding.IDENTICAL, locale, MAX_DIFFERENCE);
  }

  @CtlFunction(
      "At `strength` 4, the default, only identical characters are equal. Strength 3 ignores case,"
          + " and 2 and 1 ignore accents too.")
  @Example(code = "editDistance(\"MALMÖ\", \"malmo\", 3)", gives = "1")
  public static int editDistance(CallSite site, String first, String second, int strength) {
    return editDistance(site, first, second, strength, null, MAX_DIFFERENCE);
  }

  @CtlFunction("With a locale, strength 2 ignores only the accents of that language's alphabet.")
  @Example(code = "editDistance(\"Malmö\", \"Malmo\", 2, \"sv.SE\")", gives = "0")
  @Example(code = "editDistance(\"Malmö\", \"Malmo\", 2, \"es.ES\")", gives = "1")
  public static int editDistance(
      CallSite site, String first, String second, int strength, @Nullable String locale) {
    return editDistance(site, first, second, strength, locale, MAX_DIFFERENCE);
  }

  @CtlFunction
  @Example(code = "editDistance(\"harbor\", \"lighthouse\", 4, 20)", gives = "9")
  public static int editDistance(
      CallSite site, String first, String second, int strength, int maxDifference) {
    return editDistance(site, first, second, strength, null, maxDifference);
  }

  @CtlFunction
  public static int editDistance(
      CallSite site, String first, String second, @Nullable String locale, int maxDifference) {
    return editDistance(site, first, second, LetterFolding.IDENTICAL, locale, maxDifference);
  }

  @CtlFunction
  public static int editDistance(
      CallSite site,
      String first,
      String second,
      int strength,
      @Nullable String locale,
      int maxDifference) {
    Require.notEmpty("first text", first);
    Require.notEmpty("second text", second);
    Require.notNegative("greatest difference", maxDifference);
    Locale language =
        locale == null || locale.isEmpty() ? null : site.prepared(LOCALE, locale, null, null);
    return levenshtein(
        LetterFolding.fold(first, strength, language),
        LetterFolding.fold(second, strength, language),
        Math.min(maxDifference, Math.max(first.length(), second.length())));
  }

  /**
   * The distance, or {@code max + 1} where it is greater than {@code max}. A path that strays more
   * than {@code max} from the table's diagonal costs too much, so only that band is filled in.
   */
  private static int levenshtein(int[] a, int[] b, int max) {
    int tooFar = max + 1;
    if (Math.abs(a.length - b.length) > max) {
      return tooFar;
    }
    int[] row = new int[b.length + 1];
    Arrays.setAll(row, j -> Math.min(j, tooFar));
    for (int i = 1; i <= a.length; i++) {
      int from = Math.max(1, i - max);
      int to = Math.min(b.length, i + max);
      int diagonal = row[from - 1];
      row[from - 1] = from == 1 ? Math.min(i, tooFar) : tooFar;
      for (int j = from; j <= to; j++) {
        int exchange = diagonal + (a[i - 1] == b[j - 1] ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(Math.min(exchange, tooFar), Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length];
  }
}
