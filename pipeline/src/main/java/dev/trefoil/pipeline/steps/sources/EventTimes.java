package dev.trefoil.pipeline.steps.sources;

import dev.trefoil.lang.cells.Cells;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.pipeline.graph.RecordPosition;
import dev.trefoil.pipeline.steps.time.AssignTimestamps;
import org.jspecify.annotations.Nullable;

/** Finds the event time of each record of a source. */
public final class EventTimes {
  private final int position;
  private final Field date;
  private final Settings settings;

  public EventTimes(ReadSource read) {
    position = read.source().timeField().orElse(-1);
    date =
        Field.of(
            position < 0 ? "time" : read.schema().type().field(position).name(), Primitive.DATE);
    settings = read.settings();
  }

  /**
   * The time in the source's time field, or else the one that its reader gave.
   *
   * @throws CtlError if the field holds no time
   */
  public long of(CtlRecord record, long fromReader) {
    if (position < 0) {
      return fromReader;
    }
    // JSON has no dates, so a variant holds one as text.
    Object time =
        record.get(position) instanceof String text
            ? Cells.parse(date, text, settings)
            : record.get(position);
    try {
      return AssignTimestamps.millis(time);
    } catch (CtlError e) {
      throw new CtlError("field '" + date.name() + "': " + e.getMessage(), e);
    }
  }

  /** Notes a record's time, or gives the reason why it has none. */
  @Nullable String stamp(CtlRecord record, long fromReader, RecordPosition target) {
    try {
      target.time = of(record, fromReader);
      return null;
    } catch (CtlError error) {
      return error.getMessage();
    }
  }
}
