package dev.trefoil.lang.library.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.format.NumberPattern;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.types.TextFormat;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.util.HexFormat;

/** A field's value as text, in the field's own format. */
final class FieldText {
  private static final ArgumentCompiler<String, String, String, DatePattern> DATES =
      DatePattern::of;
  private static final ArgumentCompiler<String, String, Void, NumberPattern> NUMBERS =
      (settings, pattern, locale, unused) -> NumberPattern.of(settings, pattern, locale);

  private FieldText() {}

  static String of(CallSite site, Object value, TextFormat format) {
    if (value instanceof Instant date) {
      return site.prepared(DATES, format.pattern(), format.locale(), format.timeZone())
          .formatExact(date);
    }
    if (value instanceof Number number && (format.pattern() != null || format.locale() != null)) {
      return site.prepared(NUMBERS, format.pattern(), format.locale(), null).formatExact(number);
    }
    if (value instanceof byte[] bytes) {
      try {
        return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        return HexFormat.of().formatHex(bytes);
      }
    }
    return Display.text(value, site.settings().zone());
  }
}
