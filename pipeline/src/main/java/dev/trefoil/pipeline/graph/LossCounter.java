package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.runtime.Loss;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Span;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts the losses of one step in one unit. Only the first at each place is put into words. */
public final class LossCounter {
  private final String step;
  private final RecordPosition position;
  private final Consumer<LossWarning> onFirst;
  private final List<Entry> entries = new ArrayList<>();
  private @Nullable Map<Span, Entry> byPlace;

  private static final class Entry {
    final LossWarning first;
    long count;

    Entry(LossWarning first) {
      this.first = first;
    }
  }

  LossCounter(String step, RecordPosition position, Consumer<LossWarning> onFirst) {
    this.step = step;
    this.position = position;
    this.onFirst = onFirst;
  }

  /** Counts a loss at the current record. */
  public void add(Span place, Loss loss) {
    entry(place, loss, position).count++;
  }

  /** Counts a loss in code that runs before or after the records. */
  public void addOutsideRecords(Span place, Loss loss) {
    entry(place, loss, new RecordPosition()).count++;
  }

  private Entry entry(Span place, Loss loss, RecordPosition record) {
    byPlace = byPlace == null ? new IdentityHashMap<>() : byPlace;
    Entry entry = byPlace.get(place);
    if (entry == null) {
      String excerpt = Diagnostic.excerpt(place, loss.hint());
      entry =
          new Entry(
              new LossWarning(
                  step, place.toString(), excerpt, loss.message().get(), record.location(), 1));
      byPlace.put(place, entry);
      entries.add(entry);
      onFirst.accept(entry.first);
    }
    return entry;
  }

  /** In the order in which they first came. */
  public List<LossWarning> warnings() {
    return entries.stream().map(entry -> entry.first.withCount(entry.count)).toList();
  }
}
