package dev.trefoil.lang.format;

import dev.trefoil.lang.runtime.EpochMicros;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A zone's offsets in arrays, to convert between instants and {@link WallTimes} without allocating.
 * Both are counted in seconds from 1970-01-01 00:00. It is immutable.
 */
public final class OffsetTable {
  public static final long UNKNOWN = Long.MIN_VALUE;

  /** The start of 2100, where the table of a zone that keeps changing its clocks ends. */
  private static final long HORIZON = 4_102_444_800L;

  private static final Map<ZoneId, OffsetTable> REGIONS = new ConcurrentHashMap<>();

  private final ZoneRules rules;

  /** When each change of the clocks happens. */
  private final long[] changes;

  /** The first wall-clock time that each change skips or repeats. */
  private final long[] disturbedFrom;

  /** The offset before each change, then the one after the last. */
  private final int[] offsets;

  private final long end;

  private OffsetTable(ZoneId zone) {
    rules = zone.getRules();
    List<ZoneOffsetTransition> transitions = new ArrayList<>();
    Instant beginning = Instant.ofEpochMilli(Long.MIN_VALUE);
    ZoneOffsetTransition next = rules.nextTransition(beginning);
    while (next != null && next.toEpochSecond() < HORIZON) {
      transitions.add(next);
      next = rules.nextTransition(next.getInstant());
    }
    end = next == null ? Long.MAX_VALUE : HORIZON - WallTimes.DAY;
    changes = new long[transitions.size()];
    disturbedFrom = new long[changes.length];
    offsets = new int[changes.length + 1];
    offsets[0] = rules.getOffset(beginning).getTotalSeconds();
    for (int i = 0; i < changes.length; i++) {
      changes[i] = transitions.get(i).toEpochSecond();
      offsets[i + 1] = transitions.get(i).getOffsetAfter().getTotalSeconds();
      disturbedFrom[i] = changes[i] + Math.min(offsets[i], offsets[i + 1]);
    }
  }

  public static OffsetTable of(ZoneId zone) {
    return zone.getRules().isFixedOffset()
        ? new OffsetTable(zone)
        : REGIONS.computeIfAbsent(zone, OffsetTable::new);
  }

  /** What the clocks show at an instant, without its fraction of a second. */
  public long wallTime(Instant date) {
    return wallTime(date.getEpochSecond());
  }

  long wallTime(long epochSecond) {
    if (changes.length == 0) {
      return epochSecond + offsets[0];
    }
    return epochSecond
        + (epochSecond < end
            ? offsets[countUpTo(changes, epochSecond)]
            : rules.getOffset(Instant.ofEpochSecond(epochSecond)).getTotalSeconds());
  }

  /** When the clocks show a time; {@link #UNKNOWN} outside the table, or unless exactly once. */
  public long epochSecond(long wallTime) {
    if (changes.length == 0) {
      return wallTime - offsets[0];
    }
    if (wallTime >= end) {
      return UNKNOWN;
    }
    int passed = countUpTo(disturbedFrom, wallTime);
    if (passed > 0
        && wallTime < changes[passed - 1] + Math.max(offsets[passed - 1], offsets[passed])) {
      return UNKNOWN;
    }
    return wallTime - offsets[passed];
  }

  /** The same as {@link EpochMicros}, for a year of four digits. */
  long epochMicros(long wallTime, int microOfSecond) {
    long epochSecond = epochSecond(wallTime);
    return epochSecond == UNKNOWN ? EpochMicros.NONE : epochSecond * 1_000_000 + microOfSecond;
  }

  private static int countUpTo(long[] sorted, long value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
