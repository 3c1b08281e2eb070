package dev.trefoil.lang.library.documents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.runtime.CallSite;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvroTimeTest {
  /** 05:30:00.250 on 3 January in Tokyo. */
  private static final Instant DATE = Instant.parse("1970-01-02T20:30:00.250Z");

  @ParameterizedTest
  @CsvSource({
    "int, date, 2, 1970-01-02T15:00:00Z",
    "int, time-millis, 19800250, 1969-12-31T20:30:00.250Z",
    "long, time-micros, 19800250000, 1969-12-31T20:30:00.250Z",
    "long, timestamp-millis, 160200250, 1970-01-02T20:30:00.250Z",
    "long, timestamp-micros, 160200250000, 1970-01-02T20:30:00.250Z",
    "long, local-timestamp-millis, 192600250, 1970-01-02T20:30:00.250Z",
    "long, local-timestamp-micros, 192600250000, 1970-01-02T20:30:00.250Z"
  })
  void followsTheDefaultZone(String type, String logicalType, long count, Instant readBack) {
    CallSite site = Sites.in("Asia/Tokyo");
    String schema = "{\"type\": \"" + type + "\", \"logicalType\": \"" + logicalType + "\"}";

    byte[] data = AvroFunctions.writeAvro(site, DATE, schema);

    assertThat(AvroFunctions.parseAvro(site, data, "\"long\"")).isEqualTo(count);
    assertThat(AvroFunctions.parseAvro(site, data, schema)).isEqualTo(readBack);
  }

  @ParameterizedTest
  @CsvSource({
    "timestamp-micros, -1, 1969-12-31T23:59:59.999999Z",
    "timestamp-millis, -1, 1969-12-31T23:59:59.999Z",
    "local-timestamp-micros, 32399999999, 1969-12-31T23:59:59.999999Z",
    "time-micros, 32399999999, 1969-12-31T23:59:59.999999Z"
  })
  void keepsTheDigitsThatTheTypeHolds(String logicalType, long count, Instant readBack) {
    CallSite site = Sites.in("Asia/Tokyo");
    String schema = "{\"type\": \"long\", \"logicalType\": \"" + logicalType + "\"}";

    byte[] data = AvroFunctions.writeAvro(site, Instant.EPOCH.minusNanos(1), schema);

    assertThat(AvroFunctions.parseAvro(site, data, "\"long\"")).isEqualTo(count);
    assertThat(AvroFunctions.parseAvro(site, data, schema)).isEqualTo(readBack);
  }
}
