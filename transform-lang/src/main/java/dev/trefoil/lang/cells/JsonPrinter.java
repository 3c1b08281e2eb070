package dev.trefoil.lang.cells;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.ByteWords;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.SlotKind;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import dev.trefoil.lang.types.Type;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints the values of one type as compact JSON. */
final class JsonPrinter implements Printer {
  static final int MAX_DEPTH = 500;

  private static final long QUOTES = ByteWords.repeat('"');
  private static final long BACKSLASHES = ByteWords.repeat('\\');
  private static final String ESCAPED = "\"\\\b\f\n\r\t";
  private static final String ESCAPES = "\"\\bfnrt";

  private final Settings settings;

  /** For dates at any depth short of a record, whose fields have their own formats. */
  private final Printer dates;

  /** The labels and formats of records are the declared type's. In a variant they are their own. */
  private final @Nullable FieldPrinters declared;

  JsonPrinter(Type type, TextFormat format, Settings settings) {
    this.settings = settings;
    dates =
        Printers.forScalar(
            Primitive.DATE, type.isNumeric() ? TextFormat.DEFAULT : format, settings);
    declared = innermost(type) instanceof RecordType record ? new FieldPrinters(record) : null;
  }

  private static Type innermost(Type type) {
    if (type instanceof ListType list) {
      return innermost(list.item());
    }
    return type instanceof MapType map ? innermost(map.value()) : type;
  }

  @Override
  public void print(Object value, ByteSink sink) {
    print(value, sink, 0);
  }

  private void print(@Nullable Object value, ByteSink sink, int depth) {
    // Tests for classes come first: a failed test for an interface is much slower.
    if (value == null) {
      sink.append("null");
    } else if (value instanceof RawText || value instanceof String || value instanceof Instant) {
      printString(value, sink);
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      throw new CtlError("JSON has no number " + number);
    } else if (value instanceof Number || value instanceof Boolean) {
      Printers.Plain.INSTANCE.print(value, sink);

    } else if (value instanceof CtlRecord record) {
      printRecord(record, sink, deeper(depth));
    } else if (value instanceof List<?> list) {
      printList(list, sink, deeper(depth));
    } else if (value instanceof Map<?, ?> map) {
      printMap(map, sink, deeper(depth));
    } else {
      printString(value, sink);
    }
  }

  private static int deeper(int depth) {
    if (depth == MAX_DEPTH) {
      throw new CtlError("the value is nested more than " + MAX_DEPTH + " levels deep");
    }
    return depth + 1;
  }

  private void printList(List<?> list, ByteSink sink, int depth) {
    sink.append('[');
    for (int i = 0; i < list.size(); i++) {
      if (i > 0) {
        sink.append(',');
      }
      print(list.get(i), sink, depth);
    }
    sink.append(']');
  }

  private void printMap(Map<?, ?> map, ByteSink sink, int depth) {
    sink.append('{');
    int start = sink.size();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (entry.getKey() == null) {
        throw new CtlError("a map has the key null, and JSON has no such key");
      }
      if (sink.size() > start) {
        sink.append(',');
      }
      printString(entry.getKey(), sink);
      sink.append(':');
      print(entry.getValue(), sink, depth);
    }
    sink.append('}');
  }

  private void printRecord(CtlRecord record, ByteSink sink, int depth) {
    FieldPrinters current = declared != null ? declared : new FieldPrinters(record.type());
    sink.append('{');
    for (int i = 0; i < current.keys.length; i++) {
      sink.append(current.keys[i]);
      try {
        if (record.kind(i) == SlotKind.DATE) {
          current.values[i].printDate(record.primitive(i), sink);
        } else if (!Printers.printNumber(record, i, sink)) {
          current.values[i].print(record.slot(i), sink, depth);
        }
      } catch (CtlError cause) {
        throw depth == 1 ? Printers.unwritable(record.type().field(i), cause) : cause;
      }
    }
    sink.append('}');
  }

  @Override
  public void printDate(long micros, ByteSink sink) {
    sink.append('"');
    int start = sink.size();
    dates.printDate(micros, sink);
    closeString(start, sink);
  }

  private void printString(Object value, ByteSink sink) {
    sink.append('"');
    int start = sink.size();
    Printers.printSlot(value instanceof Instant ? dates : Printers.Plain.INSTANCE, value, sink);
    closeString(start, sink);
  }

  private static void closeString(int start, ByteSink sink) {
    int first = firstToEscape(sink.array(), start, sink.size());
    if (first < sink.size()) {
      escapeFrom(first, sink);
    }
    sink.append('"');
  }

  private static int firstToEscape(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at += ByteWords.SIZE) {
      long word = ByteWords.at(bytes, at);
      long marks =
          ByteWords.matches(word, QUOTES)
              | ByteWords.matches(word, BACKSLASHES)
              | ByteWords.controls(word);
      if (marks != 0) {
        return at + ByteWords.first(marks);
      }
    }
    return to;
  }

  private static void escapeFrom(int first, ByteSink sink) {
    byte[] rest = Arrays.copyOfRange(sink.array(), first, sink.size());
    sink.resize(first);
    for (byte b : rest) {
      char c = (char) (b & 0xff);
      if (c >= ' ' && c != '"' && c != '\\') {
        sink.append(c);
      } else if (ESCAPED.indexOf(c) >= 0) {
        sink.append('\\');
        sink.append(ESCAPES.charAt(ESCAPED.indexOf(c)));
      } else {
        sink.append("\\u" + HexFormat.of().toHexDigits(c));
      }
    }
  }

  /** For each field of a record type, what precedes its value, and the printer of the value. */
  private final class FieldPrinters {
    final byte[][] keys;
    final JsonPrinter[] values;

    FieldPrinters(RecordType type) {
      keys = new byte[type.size()][];
      values = new JsonPrinter[type.size()];
      for (int i = 0; i < keys.length; i++) {
        Field field = type.field(i);
        ByteSink key = new ByteSink(32);
        key.append(i == 0 ? "" : ",");
        printString(field.label(), key);
        key.append(':');
        keys[i] = key.toByteArray();
        values[i] = new JsonPrinter(field.type(), field.format(), settings);
      }
    }
  }
}
