package dev.trefoil.lang.library.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.TextFormat;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What only a pipeline's schema can declare: formats, labels, defaults and variant fields. */
class SchemaFieldsTest {
  private final CallSite site =
      new CallSite(
          new Environment(Settings.DEFAULT, Console.STANDARD),
          new SourceFile("test.ctl", "").span(0, 0));
  private final CtlRecord tree =
      new CtlRecord(
          new RecordType(
              "Tree",
              List.of(
                  Field.of("planted", Primitive.DATE)
                      .withFormat(new TextFormat("d MMMM HH:mm", "de.DE", "Asia/Tokyo")),
                  Field.of("price", Primitive.DECIMAL)
                      .named("price", "Net price")
                      .withDigits(new Digits(6, 2))
                      .withFormat(new TextFormat("#,##0.00", "de.DE", null))
                      .withDefault(new BigDecimal("1200.50")),
                  Field.of("notes", Primitive.VARIANT),
                  Field.of("name", Primitive.STRING))));

  @Test
  void textFollowsTheFieldsFormat() {
    TypedFieldFunctions.setDateValue(tree, 0, Instant.parse("2031-05-06T20:15:00Z"));
    assertThat(RecordFunctions.getValueAsString(site, tree, 0)).isEqualTo("7 Mai 05:15");
    assertThat(RecordFunctions.getValueAsString(site, tree, "price")).isEqualTo("1.200,50");
  }

  @Test
  void propertiesShowTheSchema() {
    assertThat(MetadataFunctions.getFieldLabel(tree, "price")).isEqualTo("Net price");
    assertThat(MetadataFunctions.getFieldProperties(site, tree, "price"))
        .containsEntry("format", "#,##0.00")
        .containsEntry("locale", "de.DE")
        .containsEntry("default", "1.200,50")
        .containsEntry("length", "6")
        .containsEntry("scale", "2");
    assertThat(MetadataFunctions.getFieldProperties(site, tree, 0))
        .containsEntry("timeZone", "Asia/Tokyo");
  }

  @Test
  void resetRestoresDefaults() {
    TypedFieldFunctions.setDecimalValue(site, tree, "price", BigDecimal.ONE);
    RecordFunctions.resetRecord(tree);
    assertThat(TypedFieldFunctions.getDecimalValue(tree, "price")).isEqualTo("1200.50");
  }

  @Test
  void aVariantFieldTakesAnyTypeButGivesOnlyWhatItHolds() {
    TypedFieldFunctions.setIntValue(tree, "notes", 4);
    assertThat(TypedFieldFunctions.getIntValue(tree, "notes")).isEqualTo(4);
    assertThatThrownBy(() -> TypedFieldFunctions.getStringValue(tree, "notes"))
        .hasMessage("field 'notes' of Tree: expected string, but found the integer 4");
    assertThatThrownBy(() -> RecordFunctions.compare(tree, 2, tree, 2))
        .hasMessageContaining("variant, has no order");
  }

  @Test
  void aVariantFieldConsumesACopyOfItsSubtree() {
    Map<String, Object> notes = new LinkedHashMap<>(Map.of("name", "oak"));
    assertThat(RecordConversionFunctions.variant2record(site, Map.of("notes", notes), tree))
        .isEqualTo(1);
    notes.clear();
    assertThat(tree.get(2)).isEqualTo(Map.of("name", "oak"));
    assertThat(tree.get(3)).isNull();
  }
}
