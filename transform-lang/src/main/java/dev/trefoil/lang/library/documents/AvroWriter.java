package dev.trefoil.lang.library.documents;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.Variants;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** Writes one Avro value. Of a union it prefers a branch that needs no conversion at any depth. */
final class AvroWriter {
  private final ZoneId zone;

  /** The writer that converts nothing; null where this is the one. */
  private final @Nullable AvroWriter exact;

  /** Remembered so that unions inside unions are not tried an exponential number of times. */
  private final IdentityHashMap<Schema, IdentityHashMap<@Nullable Object, BranchResult>> attempts =
      new IdentityHashMap<>(1);

  private AvroWriter(ZoneId zone, @Nullable AvroWriter exact) {
    this.zone = zone;
    this.exact = exact;
  }

  /** A value written as one branch of a union, or why it cannot be. */
  private record BranchResult(ByteArrayOutputStream bytes, @Nullable CtlError failure) {}

  static byte[] write(CallSite site, Object value, String schema) {
    ZoneId zone = site.settings().zone();
    BranchResult attempt =
        new AvroWriter(zone, new AvroWriter(zone, null))
            .encode(AvroSchemas.parsed(site, schema), value, DocumentPath.TOP);
    if (attempt.failure() != null) {
      throw attempt.failure();
    }
    return attempt.bytes().toByteArray();
  }

  private BranchResult encode(Schema schema, @Nullable Object value, DocumentPath place) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      value(EncoderFactory.get().directBinaryEncoder(bytes, null), schema, value, place);
      return new BranchResult(bytes, null);
    } catch (CtlError e) {
      return new BranchResult(bytes, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean accepts(Schema schema, @Nullable Object value) {
    return exact == null ? AvroScalars.keeps(schema, value) : AvroScalars.takes(schema, value);
  }

  private void value(Encoder avro, Schema schema, @Nullable Object value, DocumentPath place)
      throws IOException {
    AvroSchemas.refuseDuration(schema, place);
    if (!accepts(schema, value)) {
      throw mismatch(schema, value, place);
    }
    switch (schema.getType()) {
      case NULL -> avro.writeNull();
      case UNION -> union(avro, schema, value, place);
      case ARRAY -> array(avro, schema.getElementType(), Variants.list(value), place);
      case MAP ->
          map(avro, schema.getValueType(), requireNonNull(DocumentValues.entries(value)), place);
      case RECORD -> record(avro, schema, requireNonNull(DocumentValues.entries(value)), place);
      default -> AvroScalars.write(avro, schema, requireNonNull(value), zone, place);
    }
  }

  private void union(Encoder avro, Schema union, @Nullable Object value, DocumentPath place)
      throws IOException {
    List<Schema> candidates = new ArrayList<>();
    for (Schema branch : union.getTypes()) {
      if (accepts(branch, value)) {
        candidates.add(branch);
      }
    }
    if (candidates.size() == 1) {
      avro.writeIndex(union.getIndexNamed(candidates.get(0).getFullName()));
      value(avro, candidates.get(0), value, place);
      return;
    }
    CtlError failure = null;
    for (AvroWriter writer : exact == null ? List.of(this) : List.of(exact, this)) {
      for (Schema branch : candidates) {
        BranchResult attempt = writer.attempt(branch, value, place);
        failure = attempt.failure();
        if (failure == null) {
          avro.writeIndex(union.getIndexNamed(branch.getFullName()));
          avro.writeFixed(attempt.bytes().toByteArray());
          return;
        }
      }
    }
    throw failure == null ? mismatch(union, value, place) : failure;
  }

  private BranchResult attempt(Schema branch, @Nullable Object value, DocumentPath place) {
    if (!(value instanceof Map || value instanceof CtlRecord)) {
      return encode(branch, value, place);
    }
    IdentityHashMap<@Nullable Object, BranchResult> known =
        attempts.computeIfAbsent(branch, unused -> new IdentityHashMap<>());
    BranchResult attempt = known.get(value);
    if (attempt == null) {
      attempt = encode(branch, value, place);
      known.put(value, attempt);
    }
    return attempt;
  }

  private void array(Encoder avro, Schema items, List<?> list, DocumentPath place)
      throws IOException {
    place.requireRoom();
    avro.writeArrayStart();
    avro.setItemCount(list.size());
    for (int i = 0; i < list.size(); i++) {
      avro.startItem();
      value(avro, items, list.get(i), place.child(i));
    }
    avro.writeArrayEnd();
  }

  private void map(Encoder avro, Schema values, Map<?, ?> map, DocumentPath place)
      throws IOException {
    place.requireRoom();
    avro.writeMapStart();
    avro.setItemCount(map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      avro.startItem();
      avro.writeString(DocumentValues.text(entry.getKey()));
      value(avro, values, entry.getValue(), place.child(entry.getKey()));
    }
    avro.writeMapEnd();
  }

  private void record(Encoder avro, Schema schema, Map<?, ?> map, DocumentPath place)
      throws IOException {
    place.requireRoom();
    for (Object key : map.keySet()) {
      if (!(key instanceof String name) || schema.getField(name) == null) {
        throw place.error(
            "the Avro record " + schema.getName() + " has no field " + Display.quoted(key));
      }
    }
    for (Schema.Field field : schema.getFields()) {
      boolean converts = exact != null;
      if (map.containsKey(field.name())) {
        value(avro, field.schema(), map.get(field.name()), place.child(field.name()));
      } else if (converts && field.hasDefaultValue()) {
        new GenericDatumWriter<>(field.schema())
            .write(GenericData.get().getDefaultValue(field), avro);
      } else if (converts && field.schema().isNullable()) {
        value(avro, field.schema(), null, place.child(field.name()));
      } else {
        throw place.error("the field " + Display.quoted(field.name()) + " is missing");
      }
    }
  }

  private static CtlError mismatch(Schema schema, @Nullable Object value, DocumentPath place) {
    return place.error(Variants.mismatch("Avro's " + AvroSchemas.name(schema), value).getMessage());
  }
}
