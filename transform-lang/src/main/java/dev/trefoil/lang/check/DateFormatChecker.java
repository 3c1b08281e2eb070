package dev.trefoil.lang.check;

import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.format.DatePatternLint;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the date patterns that a call of the library is known to use. */
final class DateFormatChecker {
  /** The functions that take a pattern, with its position. */
  private static final Map<String, Integer> PATTERNS =
      Map.of("date2str", 1, "str2date", 1, "isDate", 1, "randomDate", 2);

  private DateFormatChecker() {}

  static void check(Expression.LibraryCall call, Diagnostics diagnostics) {
    String name = call.function().name();
    List<Expression> operands = call.operands();
    int position = name.equals("records") ? 1 : PATTERNS.getOrDefault(name, operands.size());
    if (position >= operands.size()
        || !(operands.get(position) instanceof Expression.Constant constant)) {
      return;
    }
    if (constant.value() instanceof RecordType type) {
      type.allFields().forEach(field -> checkRead(field, constant.span(), diagnostics));
    } else if (constant.value() instanceof String pattern && call.function().isCtl2()) {
      checkConstant(pattern, !name.equals("date2str"), constant.span(), diagnostics);
    }
  }

  private static void checkRead(Field field, Span span, Diagnostics diagnostics) {
    Optional.ofNullable(field.datePattern())
        .flatMap(DatePatternLint::forReading)
        .ifPresent(found -> diagnostics.error(span, found.unreadable(field.name()), found.hint()));
  }

  /** These only warn, since CTL2 defines what such a pattern does. */
  private static void checkConstant(
      String pattern, boolean reads, Span span, Diagnostics diagnostics) {
    (reads ? DatePatternLint.forReading(pattern) : DatePatternLint.forWriting(pattern))
        .ifPresent(found -> diagnostics.warning(span, found.cause(), found.hint()));
    int width = DatePatternLint.fractionWidth(pattern);
    String where = "in " + Display.quoted(pattern) + ", " + "S".repeat(width);
    if (!DatePattern.isJoda(pattern) && width > 0 && width != 3) {
      diagnostics.warning(
          span,
          where + " is a count of milliseconds: ." + (width < 3 ? "50" : "000050") + " is 50 ms",
          "S is the fraction of a second in a field's format, and after joda:");
    } else if (reads && width > 9) {
      diagnostics.warning(
          span,
          where + " drops the digits below a nanosecond",
          "a field's format refuses such a value, and a string keeps every digit");
    }
  }
}
