package dev.trefoil.lang.runtime;

import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.Widening;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which fields of one record type fill which of another. It is worked out once and used often. */
public final class FieldMapping implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] targets;
  private final int[] sources;

  /** Whether a pair's value needs no conversion, check or copy. */
  private final boolean[] direct;

  private FieldMapping(RecordType target, RecordType source, IntUnaryOperator sourceOf) {
    targets =
        IntStream.range(0, target.size())
            .filter(i -> sourceOf.applyAsInt(i) >= 0)
            .filter(
                i ->
                    Widening.allows(
                        source.field(sourceOf.applyAsInt(i)).type(), target.field(i).type()))
            .toArray();
    sources = Arrays.stream(targets).map(sourceOf).toArray();
    direct = new boolean[targets.length];
    for (int i = 0; i < targets.length; i++) {
      Field field = target.field(targets[i]);
      direct[i] = field.holdsAllOf(source.field(sources[i])) && !field.type().isMutable();
    }
  }

  /** Pairs names without regard to letter case, where the source's type widens to the target's. */
  public static FieldMapping byName(RecordType target, RecordType source) {
    return new FieldMapping(
        target,
        source,
        i -> {
          int found = source.indexOfIgnoringCase(target.field(i).name());
          int exactTarget = found < 0 ? -1 : target.indexOf(source.field(found).name());
          return exactTarget < 0 || exactTarget == i ? found : -1;
        });
  }

  /** Pairs positions, where the source's type widens to the target's. */
  public static FieldMapping byPosition(RecordType target, RecordType source) {
    return new FieldMapping(target, source, i -> i < source.size() ? i : -1);
  }

  /** The positions of the fields that it reads. */
  public IntStream sources() {
    return Arrays.stream(sources);
  }

  public boolean fills(int targetPosition) {
    return Arrays.binarySearch(targets, targetPosition) >= 0;
  }

  /** CTL's {@code target.* = source.*}, in which null resets the target. */
  public void copyOrReset(CtlRecord target, @Nullable CtlRecord source, CallSite site) {
    if (source == null) {
      target.reset();
    } else {
      for (int i = 0; i < targets.length; i++) {
        convert(i, target, source, site);
      }
    }
  }

  /** As {@link #copyOrReset}, for a target that lives no longer than the current input record. */
  public void pass(CtlRecord target, CtlRecord source, CallSite site) {
    for (int i = 0; i < targets.length; i++) {
      if (direct[i]) {
        target.copySlot(targets[i], source, sources[i]);
      } else {
        convert(i, target, source, site);
      }
    }
  }

  private void convert(int pair, CtlRecord target, CtlRecord source, CallSite site) {
    Type type = target.type().field(targets[pair]).type();
    target.set(
        targets[pair],
        NumberConversions.widen(Values.copy(source.get(sources[pair])), type, site),
        site);
  }
}
