package dev.trefoil.pipeline.steps.groups;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.shuffle.Accumulator;
import dev.trefoil.pipeline.shuffle.LenientUtf8;
import java.util.Arrays;
import java.util.List;

/** Keeps the least or the greatest text, in the order of Sort. It compares bytes, undecoded. */
final class TextExtreme extends AggregateState {
  private static final int WIDTH = 3;

  private final int field;
  private final int direction;
  private final ByteSink texts = new ByteSink(256);
  private final ByteSink encoded = new ByteSink(64);
  private final RawText lent = new RawText();

  /** For each group where its text starts and ends, and the size of its room; zero for no text. */
  private int[] places = {};

  /** The direction is 1 for the greatest, and -1 for the least. */
  TextExtreme(int field, int direction) {
    this.field = field;
    this.direction = direction;
  }

  @Override
  protected int bytesPerGroup() {
    return WIDTH * Integer.BYTES;
  }

  @Override
  protected void grow(int capacity) {
    places = Arrays.copyOf(places, WIDTH * capacity);
  }

  @Override
  protected void reset() {
    Arrays.fill(places, 0);
    texts.resize(0);
  }

  @Override
  protected void add(int group, CtlRecord record) {
    mergePartial(group, record, field);
  }

  @Override
  protected void mergePartial(int group, CtlRecord partial, int at) {
    Object slot = partial.slot(at);
    if (slot instanceof RawText raw) {
      offer(WIDTH * group, raw.bytes(), raw.from(), raw.to());
    } else if (slot != null) {
      encoded.resize(0);
      LenientUtf8.append((String) slot, encoded);
      offer(WIDTH * group, encoded.array(), 0, encoded.size());
    }
  }

  private void offer(int place, byte[] text, int from, int to) {
    int room = places[place + 2];
    if (room > 0) {
      int order =
          Arrays.compareUnsigned(text, from, to, texts.array(), places[place], places[place + 1]);
      if (Integer.signum(order) != direction) {
        return;
      }
    }
    int length = to - from;
    if (length >= room) {
      // Rooms grow by half, so that those left behind stay in proportion.
      room = Math.max(length + 1, room + room / 2);
      places[place] = texts.size();
      places[place + 2] = room;
      otherBytes = texts.reserve(room).length;
      texts.resize(texts.size() + room);
    }
    System.arraycopy(text, from, texts.array(), places[place], length);
    places[place + 1] = places[place] + length;
  }

  @Override
  protected void merge(Accumulator source, int[] rows, int[] groups, int from, int to) {
    TextExtreme other = (TextExtreme) source;
    for (int i = from; i < to; i++) {
      int place = WIDTH * rows[i];
      if (other.places[place + 2] > 0) {
        offer(WIDTH * groups[i], other.texts.array(), other.places[place], other.places[place + 1]);
      }
    }
  }

  @Override
  protected List<Type> partialTypes() {
    return List.of(Primitive.STRING);
  }

  @Override
  protected void writePartial(int group, CtlRecord partial, int at) {
    result(group, partial, at);
  }

  @Override
  void result(int group, CtlRecord into, int target) {
    int place = WIDTH * group;
    into.setSlot(
        target,
        places[place + 2] == 0
            ? null
            : LenientUtf8.slotOf(texts.array(), places[place], places[place + 1], lent));
  }
}
