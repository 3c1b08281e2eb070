package dev.trefoil.cli.progress;

import dev.trefoil.cli.Plural;
import dev.trefoil.cli.TerminalText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.StringJoiner;

/** The text of the progress bar. Its rates are those of the last few seconds. */
final class ProgressLine {
  private static final long WINDOW_NANOS = 5_000_000_000L;
  private static final int LEAST_BAR = 8;
  private static final int MOST_BAR = 30;

  /** The room that the figures may need, so that the bar keeps its length as they change. */
  private static final int FIGURES = 66;

  private final long total;
  private final int columns;
  private final Deque<ProgressSample> recent = new ArrayDeque<>();

  private record ProgressSample(long nanos, long bytes, long records) {}

  /** The total is in bytes. It may be an estimate, and is zero where it is unknown. */
  ProgressLine(long total, int columns) {
    this.total = total;
    this.columns = columns;
  }

  String at(long nanos, long bytes, long records) {
    // The time before the first record is the engine's start, and says nothing of the rate.
    while (!recent.isEmpty()
        && (records == 0 || nanos - recent.getFirst().nanos() > WINDOW_NANOS)) {
      recent.removeFirst();
    }
    recent.add(new ProgressSample(nanos, bytes, records));
    ProgressSample first = recent.getFirst();
    double seconds = (nanos - first.nanos()) / 1e9;
    boolean moves = records > first.records();
    StringJoiner line = new StringJoiner("  ");
    if (bytes < total) {
      int length = Math.max(LEAST_BAR, Math.min(MOST_BAR, columns - FIGURES));
      int done = (int) (length * (double) bytes / total);
      line.add(
          "["
              + "#".repeat(done)
              + "-".repeat(length - done)
              + "] "
              + (int) (100.0 * bytes / total)
              + "%");
      line.add(size(bytes) + " of " + size(total));
    } else {
      line.add(size(bytes) + " read");
    }
    if (moves) {
      line.add(Plural.of(Math.round((records - first.records()) / seconds), "record") + "/s");
    }
    if (bytes < total && bytes > first.bytes()) {
      line.add(
          time((long) Math.ceil((total - bytes) * seconds / (bytes - first.bytes()))) + " left");
    } else if (total > 0 && bytes >= total) {
      line.add("finishing");
    }
    return TerminalText.cut(line.toString(), Math.max(1, columns - 1));
  }

  private static String size(long bytes) {
    int power = Math.max(1, Math.min(4, (63 - Long.numberOfLeadingZeros(bytes)) / 10));
    return String.format(
        Locale.ROOT, "%.1f %siB", bytes / Math.pow(1024, power), "KMGT".charAt(power - 1));
  }

  private static String time(long seconds) {
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
