package dev.trefoil.lang.library.documents;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one JSON document into lists, maps and plain values. */
final class JsonReader {
  /** A double keeps any number of this many digits. */
  private static final int SAFE_DIGITS = 15;

  /** Decimals are written without an exponent, so a short numeral could fill the memory. */
  private static final int MAX_SCALE = 10_000;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /** The parts of Jackson's messages that speak of its own settings. */
  private static final String JARGON =
      "(?s)( \\((start marker|for \\w+ starting|not recognized as one)|: enable `|, from `).*";

  private final JsonParser json;
  private final boolean normalize;

  private JsonReader(JsonParser json, boolean normalize) {
    this.json = json;
    this.normalize = normalize;
  }

  static @Nullable Object read(String text, boolean normalize) {
    try (JsonParser json = FACTORY.createParser(text)) {
      try {
        return new JsonReader(json, normalize).document();
      } catch (JsonProcessingException e) {
        JsonLocation place = requireNonNullElse(e.getLocation(), json.currentLocation());
        throw new CtlError(
            String.format(
                Locale.ROOT,
                "%s is not valid JSON at line %d, column %d: %s",
                Display.quoted(text),
                place.getLineNr(),
                place.getColumnNr(),
                e.getOriginalMessage().replaceFirst(JARGON, "")),
            e);
      }
    } catch (IOException e) {
      throw new CtlError("cannot read JSON: " + e.getMessage(), e);
    }
  }

  private @Nullable Object document() throws IOException {
    if (json.nextToken() == null) {
      throw new JsonParseException(json, "it holds no value");
    }
    Object value = value(0);
    if (json.nextToken() != null) {
      throw new JsonParseException(json, "more follows the value", json.currentTokenLocation());
    }
    return value;
  }

  private @Nullable Object value(int level) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> object(NestingLimit.deeper(level));
      case START_ARRAY -> array(NestingLimit.deeper(level));
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT -> wholeNumber();
      case VALUE_NUMBER_FLOAT -> fraction();
      case VALUE_TRUE -> true;
      case VALUE_FALSE -> false;
      case VALUE_NULL -> null;
      default -> throw new JsonParseException(json, "a value is missing");
    };
  }

  private Map<String, @Nullable Object> object(int level) throws IOException {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      map.put(key, value(level));
    }
    return map;
  }

  private List<@Nullable Object> array(int level) throws IOException {
    List<@Nullable Object> list = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      list.add(value(level));
    }
    return list;
  }

  private Object wholeNumber() throws IOException {
    JsonParser.NumberType type = json.getNumberType();
    if (type == JsonParser.NumberType.BIG_INTEGER) {
      return decimal(json.getText());
    }
    if (type == JsonParser.NumberType.INT && !normalize) {
      return json.getIntValue();
    }
    return json.getLongValue();
  }

  private Object fraction() throws IOException {
    if (json.isNaN()) {
      return json.getDoubleValue();
    }
    String text = json.getText();
    if (normalize) {
      return decimal(text);
    }
    double number = Double.parseDouble(text);
    if (Double.isInfinite(number)
        || (text.length() <= SAFE_DIGITS && Math.abs(number) >= Double.MIN_NORMAL)) {
      return number;
    }
    BigDecimal written = decimal(text);
    return keepsDigits(number, written) ? (Object) number : written;
  }

  /** Whether the number is right to the last digit that was written. */
  private static boolean keepsDigits(double number, BigDecimal written) {
    MathContext digits = new MathContext(written.precision(), RoundingMode.HALF_EVEN);
    return BigDecimal.valueOf(number).compareTo(written) == 0
        || new BigDecimal(number, digits).compareTo(written) == 0;
  }

  private BigDecimal decimal(String text) throws IOException {
    BigDecimal decimal;
    try {
      decimal = new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw exponentOutOfRange(text);
    }
    if (Math.abs((long) decimal.scale()) > MAX_SCALE) {
      throw exponentOutOfRange(text);
    }
    return decimal;
  }

  private JsonParseException exponentOutOfRange(String text) {
    return new JsonParseException(
        json, "the exponent of " + text + " is out of range", json.currentTokenLocation());
  }
}
