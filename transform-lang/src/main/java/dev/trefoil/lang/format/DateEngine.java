package dev.trefoil.lang.format;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The general path of a {@link DatePattern}. */
interface DateEngine {
  String format(Instant date);

  /** The same, with {@code S} as the fraction of a second. */
  default String formatExact(Instant date) {
    return format(date);
  }

  /**
   * The date in a text, or null where there is none.
   *
   * @param exact whether to take {@code S} as the fraction of a second, and to refuse a text of
   *     which a part would be ignored or might be misread
   */
  @Nullable Instant parse(String text, boolean exact);

  /** Whether the last text that was read exactly had digits below a nanosecond. */
  boolean wasTooFine();
}
