package dev.trefoil.pipeline.schema;

import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.cells.Cells;
import dev.trefoil.lang.format.Zones;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.pipeline.config.Setting;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields that read days with no format outside UTC. Such a day is written as an instant
 * in UTC, which may show the day before. The start of the input tells days from times.
 */
public final class DaySurvey {
  private static final int SAMPLE = 1000;

  /** The ISO 8601 spellings of a day or a month, and the formats that keep them. */
  private static final Map<String, String> FORMATS =
      Map.of(
          "0000-00-00", "yyyy-MM-dd",
          "00000000", "yyyyMMdd",
          "0000-00", "yyyy-MM",
          "0000-000", "yyyy-DDD",
          "0000000", "yyyyDDD",
          "0000-W00-0", "joda:xxxx-'W'ww-e",
          "0000W000", "joda:xxxx'W'wwe",
          "0000-W00", "joda:xxxx-'W'ww");

  private static final class Column {
    final Field field;
    final ZoneId zone;
    @Nullable String firstDay;
    boolean hasTimes;

    Column(Field field, ZoneId zone) {
      this.field = field;
      this.zone = zone;
    }
  }

  private final Settings settings;
  private final List<Column> columns = new ArrayList<>();
  private final IdentityHashMap<Field, Column> byTextField = new IdentityHashMap<>();
  private final RecordType asText;

  public DaySurvey(RecordType type, Settings settings) {
    this.settings = settings;
    asText = withDatesAsText(type);
  }

  private RecordType withDatesAsText(RecordType type) {
    return new RecordType(type.name(), type.fields().stream().map(this::asText).toList());
  }

  private Field asText(Field field) {
    Type type = asText(field.type(), field);
    if (type.equals(field.type())) {
      return field;
    }
    Field text =
        new Field(field.name(), type, field.digits(), true, field.label(), field.format(), null);
    if (field.holdsDates()) {
      columns.add(new Column(field, zoneOf(field)));
      byTextField.put(text, columns.get(columns.size() - 1));
    }
    return text;
  }

  private Type asText(Type type, Field field) {
    if (type instanceof RecordType record) {
      return withDatesAsText(record);
    }
    if (type instanceof ListType list) {
      return new ListType(asText(list.item(), field));
    }
    if (type instanceof MapType map) {
      return new MapType(map.key(), asText(map.value(), field));
    }
    return type == Primitive.DATE
            && field.format().pattern() == null
            && !zoneOf(field).normalized().equals(ZoneOffset.UTC)
        ? Primitive.STRING
        : type;
  }

  private ZoneId zoneOf(Field field) {
    return Zones.of(field.format().timeZone(), settings.zone());
  }

  /** Looks at the first records of a split, unless nothing is left to learn. */
  public void addSample(Source source, Split split) {
    if (columns.stream().allMatch(column -> column.hasTimes || column.firstDay != null)) {
      return;
    }
    try (RecordReader reader = source.open(split, ReadRequest.of(asText, false, settings))) {
      for (int i = 0; i < SAMPLE && reader.next(); i++) {
        if (reader.problem() == null) {
          add(reader.record(), null);
        }
      }
    } catch (IOException e) {
      // The run meets the same fault, and reports it with its place.
    }
  }

  /** Looks at the records that a pipeline file spells out, which are known to fit the schema. */
  public DaySurvey addElements(List<Setting> elements) {
    if (!columns.isEmpty()) {
      elements.forEach(element -> add(new InlineValues(settings).record(element, asText), null));
    }
    return this;
  }

  private void add(@Nullable Object value, @Nullable Column column) {
    if (value instanceof CtlRecord record) {
      for (int i = 0; i < record.type().size(); i++) {
        add(record.get(i), byTextField.get(record.type().field(i)));
      }
    } else if (value instanceof List || value instanceof Map) {
      Variants.items(value).forEach(item -> add(item, column));
    } else if (column != null && value instanceof String text && read(column, text).isPresent()) {
      if (formatOf(text.strip()) == null) {
        column.hasTimes = true;
      } else if (column.firstDay == null) {
        column.firstDay = text.strip();
      }
    }
  }

  private Optional<Object> read(Column column, String text) {
    Field date = Field.of("day", Primitive.DATE).withFormat(column.field.format());
    try {
      return Optional.ofNullable(Cells.parse(date, text, settings));
    } catch (CtlError e) {
      return Optional.empty();
    }
  }

  private static @Nullable String formatOf(String text) {
    return FORMATS.get(text.replaceAll("\\d", "0"));
  }

  /** Warns of each field that has shown only days. */
  public void warn(Span span, Diagnostics diagnostics) {
    for (Column column : columns) {
      String day = column.firstDay;
      if (day != null && !column.hasTimes) {
        diagnostics.warning(
            span,
            "the field '%s' has no format, so the day %s in %s is written in UTC, as %s"
                .formatted(column.field.name(), day, column.zone, read(column, day).orElseThrow()),
            "to keep it a day, give the field format: \"" + formatOf(day) + "\"");
      }
    }
  }

  /** For an input that may show its records only later: warns of the fields that showed no date. */
  public void warnOfUnseen(Span span, Diagnostics diagnostics) {
    for (Column column : columns) {
      if (column.firstDay == null && !column.hasTimes) {
        diagnostics.warning(
            span,
            "the field '%s' has no format, so a day in %s is written as an instant in UTC"
                .formatted(column.field.name(), column.zone),
            "if it holds days, give it format: \"yyyy-MM-dd\";"
                + " if times, format: \"iso-8601:dateTime\"");
      }
    }
  }
}
