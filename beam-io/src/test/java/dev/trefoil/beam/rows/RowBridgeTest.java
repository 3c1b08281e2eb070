package dev.trefoil.beam.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.beam.sdk.coders.RowCoder;
import org.apache.beam.sdk.schemas.Schema;
import org.apache.beam.sdk.schemas.Schema.FieldType;
import org.apache.beam.sdk.schemas.logicaltypes.MicrosInstant;
import org.apache.beam.sdk.schemas.logicaltypes.SqlTypes;
import org.apache.beam.sdk.schemas.logicaltypes.VariableString;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.beam.sdk.values.Row;
import org.junit.jupiter.api.Test;

class RowBridgeTest {
  private static final Schema INNER = Schema.builder().addNullableStringField("Item Name").build();
  private static final Schema ALL =
      Schema.builder()
          .addInt32Field("i")
          .addInt64Field("l")
          .addDoubleField("n")
          .addDecimalField("d")
          .addBooleanField("b")
          .addDateTimeField("t")
          .addByteArrayField("y")
          .addNullableStringField("s")
          .addArrayField("list", FieldType.row(INNER).withNullable(true))
          .addMapField("map", FieldType.STRING, FieldType.DECIMAL.withNullable(true))
          .build();

  private static CtlRecord recordOf(FieldType type, Object value) {
    Schema schema = Schema.builder().addField("f", type).build();
    return RowValues.recordOf(
        Row.withSchema(schema).addValue(value).build(), RowTypes.typeOf("R", schema));
  }

  private static Row rowOf(Type type, Object value) {
    CtlRecord record = new CtlRecord(new RecordType("R", List.of(Field.of("f", type))));
    record.set(0, value);
    return RowValues.rowOf(record, RowTypes.schemaOf(record.type()));
  }

  @Test
  void aRowComesBackWithTheSameSchemaAndBytes() throws IOException {
    Row row =
        Row.withSchema(ALL)
            .addValues(
                Integer.MIN_VALUE,
                Long.MAX_VALUE,
                -0.0,
                new BigDecimal("12345678901234567890123456789012345.6700"),
                true,
                org.joda.time.Instant.ofEpochMilli(-1),
                new byte[] {0, -1},
                null,
                Arrays.asList(Row.withSchema(INNER).addValue("\uD83D\uDE00").build(), null),
                Collections.singletonMap("k", null))
            .build();
    RecordType type = RowTypes.typeOf("R", ALL);

    Row back = RowValues.rowOf(RowValues.recordOf(row, type), RowTypes.spelledSchemaOf(type));

    assertThat(back.getSchema().equivalent(ALL)).isTrue();
    assertThat(CoderUtils.encodeToByteArray(RowCoder.of(ALL), back))
        .isEqualTo(CoderUtils.encodeToByteArray(RowCoder.of(ALL), row));
  }

  @Test
  void narrowerTypesAreWidened() {
    assertThat(recordOf(FieldType.INT16, (short) -7).get(0)).isEqualTo(-7);
    assertThat(recordOf(FieldType.FLOAT, 0.1f).get(0)).isEqualTo((double) 0.1f);
    assertThat(recordOf(FieldType.logicalType(VariableString.of(5)), "abc").get(0))
        .isEqualTo("abc");
    assertThat(recordOf(FieldType.logicalType(SqlTypes.DATE), LocalDate.of(2024, 3, 1)).get(0))
        .isEqualTo(Instant.parse("2024-03-01T00:00:00Z"));
    assertThat(
            recordOf(FieldType.logicalType(new MicrosInstant()), Instant.ofEpochSecond(-5, 7000))
                .get(0))
        .isEqualTo(Instant.ofEpochSecond(-5, 7000));
  }

  @Test
  void whatWouldChangeIsRefused() {
    assertThatThrownBy(() -> rowOf(Primitive.DATE, Instant.ofEpochSecond(0, 1000)))
        .hasMessageContaining("finer than a millisecond");
    assertThatThrownBy(
            () -> recordOf(FieldType.logicalType(SqlTypes.TIME), java.time.LocalTime.NOON))
        .hasMessageContaining("CTL has no such type");
    assertThatThrownBy(() -> rowOf(new ListType(Primitive.VARIANT), List.of()))
        .hasMessageContaining("field 'f' holds a variant");
    assertThatThrownBy(() -> rowOf(Primitive.STRING, "a\uD83D"))
        .hasMessageContaining("half of a surrogate pair");
    assertThatThrownBy(
            () ->
                rowOf(
                    new MapType(Primitive.STRING, Primitive.LONG),
                    Collections.singletonMap(null, 1L)))
        .hasMessageContaining("holds a null where Beam allows none");
    assertThatThrownBy(
            () ->
                RowTypes.typeOf(
                    "R", Schema.builder().addStringField("a b").addStringField("a_b").build()))
        .hasMessageContaining("would both be 'a_b'");
  }
}
