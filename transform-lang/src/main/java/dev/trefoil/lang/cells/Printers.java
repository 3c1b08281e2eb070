package dev.trefoil.lang.cells;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.bytes.RawText;
import dev.trefoil.lang.format.IsoDates;
import dev.trefoil.lang.runtime.CompactDecimals;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.EpochMicros;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.SlotKind;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Base64;

/** Chooses the printer for a field, and prints the values that need no format. */
public final class Printers {
  private Printers() {}

  /** Prints the field's values as the text of a cell, before any quoting. */
  public static Printer forCell(Field field, Settings settings) {
    if (!(field.type() instanceof Primitive type)) {
      return new JsonPrinter(field.type(), field.format(), settings);
    }
    if (type == Primitive.VARIANT) {
      return forVariant(field.format(), settings);
    }
    return LocalNumbers.applyTo(field)
        ? new LocalNumbers(field, settings)
        : forScalar(type, field.format(), settings);
  }

  private static Printer forVariant(TextFormat format, Settings settings) {
    Printer json = new JsonPrinter(Primitive.VARIANT, format, settings);
    Printer dates = forScalar(Primitive.DATE, format, settings);
    return (value, sink) -> {
      if (value instanceof Instant) {
        dates.print(value, sink);
      } else if (value instanceof String || value instanceof Number || value instanceof byte[]) {
        Plain.INSTANCE.print(value, sink);
      } else {
        json.print(value, sink);
      }
    };
  }

  /** Prints records as JSON objects. */
  public static Printer forJson(RecordType type, Settings settings) {
    return new JsonPrinter(type, TextFormat.DEFAULT, settings);
  }

  /** Whether a printer writes values in their plain notation, and text as it is. */
  public static boolean isPlain(Printer printer) {
    return printer == Plain.INSTANCE;
  }

  /** Prints a record's slot. Text that is still in a reader's buffer is copied as bytes. */
  public static void printSlot(Printer printer, Object slot, ByteSink sink) {
    if (slot instanceof RawText text) {
      text.copyTo(sink);
    } else {
      printer.print(slot, sink);
    }
  }

  /** Prints a field that is not null, without making an object of it where that is possible. */
  public static void printField(Printer printer, CtlRecord record, int position, ByteSink sink) {
    byte kind = record.kind(position);
    if (printer == Plain.INSTANCE && printNumber(record, position, sink)) {
      return;
    }
    if (kind == SlotKind.DATE) {
      printer.printDate(record.primitive(position), sink);
    } else {
      printSlot(printer, requireNonNull(record.slot(position)), sink);
    }
  }

  /**
   * Prints a whole number or a decimal that is held as a primitive, and says whether it was one.
   */
  public static boolean printNumber(CtlRecord record, int position, ByteSink sink) {
    byte kind = record.kind(position);
    if (kind == SlotKind.INTEGER || kind == SlotKind.LONG) {
      sink.appendNumber(record.primitive(position));
    } else if (kind == SlotKind.DECIMAL) {
      printDecimal(record.primitive(position), sink);
    } else {
      return false;
    }
    return true;
  }

  /** A printer's failure, with the field that it happened in. */
  public static CtlError unwritable(Field field, CtlError cause) {
    return new CtlError("field '" + field.name() + "' cannot be written: " + cause.getMessage());
  }

  /** Numbers are in plain notation, whatever the format. */
  static Printer forScalar(Primitive type, TextFormat format, Settings settings) {
    return type == Primitive.DATE && format.pattern() != null
        ? new FormattedDates(format, settings)
        : Plain.INSTANCE;
  }

  /** Goes by each value's class, so that it serves variants too. */
  enum Plain implements Printer {
    INSTANCE;

    @Override
    public void print(Object value, ByteSink sink) {
      if (value instanceof String text) {
        sink.append(text);
      } else if (value instanceof Long || value instanceof Integer) {
        sink.appendNumber(((Number) value).longValue());
      } else if (value instanceof BigDecimal decimal) {
        printDecimal(decimal, sink);
      } else if (value instanceof Instant date) {
        printInstant(date.getEpochSecond(), date.getNano(), sink);
      } else if (value instanceof Double number) {
        // The digits of Double.toString differ between versions of Java. These are the fewest.
        sink.append(NumberOutput.toString(number.doubleValue(), true));
      } else if (value instanceof byte[] bytes) {
        sink.append(Base64.getEncoder().encode(bytes));
      } else {
        sink.append(value.toString());
      }
    }

    @Override
    public void printDate(long micros, ByteSink sink) {
      printInstant(EpochMicros.epochSecond(micros), EpochMicros.nanoOfSecond(micros), sink);
    }
  }

  private static void printDecimal(BigDecimal value, ByteSink sink) {
    long compact = CompactDecimals.of(value);
    if (compact == CompactDecimals.NONE) {
      checkLength(value);
      sink.append(value.toPlainString());
    } else {
      printDecimal(compact, sink);
    }
  }

  private static void printDecimal(long compact, ByteSink sink) {
    sink.appendDecimal(CompactDecimals.unscaled(compact), CompactDecimals.scale(compact));
  }

  static void checkLength(BigDecimal value) {
    if (NumberFit.isTooLong(value)) {
      throw new CtlError(
          Display.quoted(value)
              + " has more than "
              + NumberFit.MAX_DIGITS
              + " digits when written out");
    }
  }

  private static void printInstant(long epochSecond, int nanos, ByteSink sink) {
    if (!IsoDates.print(epochSecond, nanos, sink)) {
      sink.append(Instant.ofEpochSecond(epochSecond, nanos).toString());
    }
  }
}
