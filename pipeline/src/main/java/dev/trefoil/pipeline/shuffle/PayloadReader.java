package dev.trefoil.pipeline.shuffle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.graph.RecordPosition;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes what a {@link PayloadWriter} wrote. It keeps a copy, so the source's buffer may move on.
 */
final class PayloadReader {
  /** By their number, the mask for the first bytes of a word. */
  private static final long[] FIRST_BYTES =
      IntStream.rangeClosed(0, Long.BYTES)
          .mapToLong(count -> count == 0 ? 0 : -1L >>> (Long.SIZE - Byte.SIZE * count))
          .toArray();

  private final ByteSink copy = new ByteSink(256);
  private byte[] bytes = {};
  private PayloadDictionary dictionary = new PayloadDictionary(List.of(), List.of());
  private RawText[] texts = {};

  /** The record that was last lent to, with its size and which of its fields are strings. */
  private @Nullable CtlRecord borrower;

  private int lentFields;
  private boolean[] isText = {};
  private int fieldsStart;
  private int end;
  private int at;
  private boolean timed;

  /** Takes the cursor's entry, and sets the position to the entry's. */
  void load(EntryCursor cursor, PayloadDictionary entryDictionary, RecordPosition position)
      throws IOException {
    copy.resize(0);
    cursor.appendPayload(copy);
    load(copy.array(), 0, entryDictionary, position);
    endAt(copy.size());
  }

  /** Says where a payload ends, which copying it needs and only a cursor knows by itself. */
  void endAt(int offset) {
    end = offset;
  }

  /** Takes a payload from the array of a {@link ByteSink}, with no copy. */
  void load(byte[] source, int start, PayloadDictionary entryDictionary, RecordPosition position) {
    bytes = source;
    dictionary = entryDictionary;
    at = start;
    int file = (int) unsigned();
    position.file = dictionary.files().get(file / 2);
    position.line = unsigned();
    timed = file % 2 == 1;
    if (timed) {
      position.time = signed();
      position.windowStart = signed();
      position.windowEnd = signed();
    }
    fieldsStart = at;
  }

  /** Leaves text undecoded, and valid until the next {@link #load}. */
  void lend(CtlRecord into) {
    if (into != borrower) {
      prepareFor(into);
    }
    at = fieldsStart;
    for (int i = 0; i < lentFields; i++) {
      if (bytes[at] == ValueTag.UTF8 && isText[i]) {
        at++;
        int start = skip();
        texts[i].pointAt(bytes, start, at);
        into.setSlot(i, texts[i]);
      } else {
        field(into, i);
      }
    }
  }

  private void prepareFor(CtlRecord into) {
    RecordType type = into.type();
    borrower = into;
    lentFields = type.size();
    if (texts.length < lentFields) {
      texts = Stream.generate(RawText::new).limit(lentFields).toArray(RawText[]::new);
      isText = new boolean[lentFields];
    }
    for (int i = 0; i < lentFields; i++) {
      isText[i] = type.field(i).type() == Primitive.STRING;
    }
  }

  void read(CtlRecord into) {
    at = fieldsStart;
    fields(into);
  }

  boolean isTimed() {
    return timed;
  }

  /** Whether the fields may refer to the dictionary, and so cannot be copied as bytes. */
  boolean mayHoldRecords() {
    return !dictionary.types().isEmpty();
  }

  void appendFields(ByteSink target) {
    ByteArrays.append(target, bytes, fieldsStart, end);
  }

  void copyFields(PayloadWriter target) {
    at = fieldsStart;
    while (at < end) {
      if (bytes[at] >= ValueTag.FIRST_PRIMITIVE) {
        target.primitive((byte) (bytes[at] >> 4), primitive());
      } else {
        target.value(value());
      }
    }
  }

  private CtlRecord fields(CtlRecord into) {
    for (int i = 0; i < into.type().size(); i++) {
      field(into, i);
    }
    return into;
  }

  private void field(CtlRecord into, int field) {
    if (bytes[at] >= ValueTag.FIRST_PRIMITIVE) {
      into.setPrimitive(field, (byte) (bytes[at] >> 4), primitive());
    } else {
      into.setSlot(field, value());
    }
  }

  private long primitive() {
    int count = bytes[at] & 0xF;
    long folded = ByteWords.at(bytes, at + 1) & FIRST_BYTES[count];
    at += 1 + count;
    return (folded >>> 1) ^ -(folded & 1);
  }

  private @Nullable Object value() {
    char tag = (char) bytes[at++];
    return switch (tag) {
      case ValueTag.NULL -> null;
      case ValueTag.UTF8 -> {
        int start = skip();
        yield new String(bytes, start, at - start, UTF_8);
      }
      case ValueTag.INTEGER -> Integer.valueOf((int) signed());
      case ValueTag.LONG -> Long.valueOf(signed());
      case ValueTag.DECIMAL -> BigDecimal.valueOf(signed(), (int) signed());
      case ValueTag.DATE -> {
        long nanos = unsigned();
        yield Instant.ofEpochSecond(signed(), nanos);
      }
      default -> rare(tag);
    };
  }

  private Object rare(char tag) {
    return switch (tag) {
      case ValueTag.NUMBER -> Double.valueOf(Double.longBitsToDouble(Long.reverse(unsigned())));
      case ValueTag.FALSE, ValueTag.TRUE -> Boolean.valueOf(tag == ValueTag.TRUE);
      case ValueTag.BYTES -> block();
      case ValueTag.LARGE_DECIMAL -> new BigDecimal(new BigInteger(block()), (int) signed());
      case ValueTag.RECORD -> fields(new CtlRecord(dictionary.types().get((int) unsigned())));
      case ValueTag.UTF16 -> {
        StringBuilder text = new StringBuilder();
        for (long left = unsigned(); left > 0; left--) {
          text.append((char) unsigned());
        }
        yield text.toString();
      }
      case ValueTag.LIST -> {
        List<@Nullable Object> list = new ArrayList<>();
        for (long left = unsigned(); left > 0; left--) {
          list.add(value());
        }
        yield list;
      }
      case ValueTag.MAP -> {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (long left = unsigned(); left > 0; left--) {
          map.put(value(), value());
        }
        yield map;
      }
      default ->
          throw new IllegalStateException("a shuffled record holds the unknown tag " + (int) tag);
    };
  }

  private byte[] block() {
    int start = skip();
    return Arrays.copyOfRange(bytes, start, at);
  }

  /** Passes over bytes that follow their length, and gives their start. */
  private int skip() {
    int length = (int) unsigned();
    at += length;
    return at - length;
  }

  private long signed() {
    long folded = unsigned();
    return (folded >>> 1) ^ -(folded & 1);
  }

  private long unsigned() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
