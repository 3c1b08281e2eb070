package dev.trefoil.pipeline.shuffle;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Type;
import java.util.List;

/**
 * The state of one aggregate for all the groups of a table, in arrays by the group's number.
 *
 * <p>The states of one unit of work are merged in the order of their records, but those of
 * different units in any. So one that prefers the first of equal values notes its {@link
 * RecordOrigin#unit}, and gives way only to a lower one.
 */
public abstract class Accumulator {
  /** About what it holds besides {@link #bytesPerGroup}, which a subclass keeps up to date. */
  protected long otherBytes;

  protected abstract int bytesPerGroup();

  /** Makes room for this many groups. The new ones are empty. */
  protected abstract void grow(int capacity);

  /** Empties an accumulator that has room for one group. */
  protected abstract void reset();

  /** Takes a record, which is only lent. */
  protected abstract void add(int group, CtlRecord record);

  /** Merges into {@code groups[i]} the group {@code rows[i]} of an accumulator like itself. */
  protected abstract void merge(Accumulator source, int[] rows, int[] groups, int from, int to);

  /** The types of the fields in which a group's state is shuffled. */
  protected abstract List<Type> partialTypes();

  /** Lends a group's state to those fields, of which the first is at the given position. */
  protected abstract void writePartial(int group, CtlRecord partial, int at);

  protected abstract void mergePartial(int group, CtlRecord partial, int at);
}
