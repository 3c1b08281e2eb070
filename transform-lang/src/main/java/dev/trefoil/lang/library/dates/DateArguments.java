package dev.trefoil.lang.library.dates;

import dev.trefoil.lang.format.DatePattern;
import dev.trefoil.lang.format.OffsetTable;
import dev.trefoil.lang.format.Zones;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The zones and patterns that a call names, compiled once. */
final class DateArguments {
  private static final ArgumentCompiler<String, Void, Void, ZoneId> ZONE =
      (settings, name, unused, unusedToo) -> Zones.of(name, settings.zone());
  private static final ArgumentCompiler<String, Void, Void, OffsetTable> OFFSETS =
      (settings, name, unused, unusedToo) -> OffsetTable.of(Zones.of(name, settings.zone()));
  private static final ArgumentCompiler<String, String, String, DatePattern> PATTERN =
      DatePattern::of;

  private DateArguments() {}

  static ZoneId zone(CallSite site, @Nullable String name) {
    return name == null ? site.settings().zone() : site.prepared(ZONE, name, null, null);
  }

  static OffsetTable offsets(CallSite site, @Nullable String zone) {
    return site.prepared(OFFSETS, zone, null, null);
  }

  static DatePattern pattern(
      CallSite site, @Nullable String pattern, @Nullable String locale, @Nullable String zone) {
    return site.prepared(PATTERN, pattern, locale, zone);
  }
}
