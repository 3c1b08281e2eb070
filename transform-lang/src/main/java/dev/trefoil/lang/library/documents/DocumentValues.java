package dev.trefoil.lang.library.documents;

import static java.time.temporal.ChronoField.NANO_OF_SECOND;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How values appear in documents, whatever the format. */
public final class DocumentValues {
  private DocumentValues() {}

  /** A string for any value: JSON for a container, ISO 8601 for a date, Base64 for bytes. */
  public static String text(@Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof Instant date) {
      // Whole seconds get three zeros.
      return date.get(NANO_OF_SECOND) == 0 ? LazyDateFormat.FORMAT.format(date) : date.toString();
    }
    if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    if (value != null && (value instanceof List || entries(value) != null)) {
      return JsonWriter.write(value);
    }
    return Display.text(value, ZoneOffset.UTC);
  }

  /** The entries of a map or the fields of a record, not copied; null for any other value. */
  public static @Nullable Map<?, ?> entries(@Nullable Object value) {
    if (value instanceof CtlRecord record) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (int i = 0; i < record.type().size(); i++) {
        fields.put(record.type().field(i).name(), record.get(i));
      }
      return fields;
    }
    return value instanceof Map<?, ?> map ? map : null;
  }

  /** Loaded only when a date is written. */
  private static final class LazyDateFormat {
    static final DateTimeFormatter FORMAT =
        new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
  }
}
