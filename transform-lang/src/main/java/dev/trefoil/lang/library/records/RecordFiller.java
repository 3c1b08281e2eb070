package dev.trefoil.lang.library.records;

import dev.trefoil.lang.library.documents.DocumentValues;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.NumberConversions;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.types.Field;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers values for a record's fields, and stores them only once none of them has failed. */
final class RecordFiller {
  private final CallSite site;
  private final CtlRecord target;
  private final boolean strict;
  private final @Nullable Object[] values;
  private final BitSet filled = new BitSet();

  private RecordFiller(CallSite site, CtlRecord target, boolean strict) {
    this.site = site;
    this.target = target;
    this.strict = strict;
    this.values = new Object[target.type().size()];
  }

  /** Fills fields from the entries of one map, and returns how many. */
  static int fromMap(CallSite site, Map<?, ?> map, CtlRecord target, boolean strict) {
    RecordFiller filler = new RecordFiller(site, target, strict);
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String name = String.valueOf(entry.getKey());
      int position = strict ? FieldFinder.position(target, name) : target.type().indexOf(name);
      Object value = entry.getValue();
      if (position >= 0 && !filler.offer(position, value, FieldConversion.ASSIGNMENT) && strict) {
        throw FieldConversion.conversionError(target, position, value);
      }
    }
    return filler.store();
  }

  /** Fills fields from the keys of a whole tree, shallowest first, and returns how many. */
  static int fromTree(CallSite site, @Nullable Object tree, CtlRecord target, boolean strict) {
    RecordFiller filler = new RecordFiller(site, target, strict);
    Deque<Object> waiting = new ArrayDeque<>();
    enqueue(tree, waiting);
    while (!waiting.isEmpty() && filler.filled.cardinality() < filler.values.length) {
      Object container = waiting.remove();
      Map<?, ?> entries = DocumentValues.entries(container);
      if (entries == null) {
        Variants.list(container).forEach(item -> enqueue(item, waiting));
      } else {
        entries.forEach((key, value) -> filler.visit(key, value, waiting));
      }
    }
    return filler.store();
  }

  private void visit(@Nullable Object key, @Nullable Object value, Deque<Object> waiting) {
    int position = key instanceof String name ? target.type().indexOf(name) : -1;
    boolean isWanted = position >= 0 && !filled.get(position);
    if (isWanted && offer(position, value, FieldConversion.DOCUMENT)) {
      return;
    }
    if (!enqueue(value, waiting) && isWanted && strict) {
      throw FieldConversion.conversionError(target, position, value);
    }
  }

  /** Queues a container to be searched. It is false for any other value. */
  private static boolean enqueue(@Nullable Object value, Deque<Object> waiting) {
    return (value instanceof Map || value instanceof List || value instanceof CtlRecord)
        && waiting.add(value);
  }

  private boolean offer(int position, @Nullable Object value, FieldConversion conversion) {
    Field field = target.type().field(position);
    Object converted = conversion.toField(value, field);
    if (FieldConversion.isUnfit(converted) || FieldConversion.isReserved(converted, field)) {
      return false;
    }
    NumberConversions.check(value, converted, site);
    values[position] = target.fitted(position, converted, site);
    filled.set(position);
    return true;
  }

  private int store() {
    for (int i = filled.nextSetBit(0); i >= 0; i = filled.nextSetBit(i + 1)) {
      target.setSlot(i, values[i]);
    }
    return filled.cardinality();
  }
}
