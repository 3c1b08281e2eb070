package dev.trefoil.lang.types;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record's fields. Two record types are equal when the names, order, types and digits of their
 * fields are; the type's own name, nullability and formats take no part.
 */
public final class RecordType implements Type {
  private static final long serialVersionUID = 1;

  private final String name;
  private final List<Field> fields;
  private final Map<String, Integer> positions = new HashMap<>();

  public RecordType(String name, List<Field> fields) {
    this.name = name;
    this.fields = List.copyOf(fields);
    for (int i = 0; i < fields.size(); i++) {
      positions.put(fields.get(i).name(), i);
    }
  }

  public String name() {
    return name;
  }

  public List<Field> fields() {
    return fields;
  }

  public Field field(int position) {
    return fields.get(position);
  }

  public int size() {
    return fields.size();
  }

  public List<String> fieldNames() {
    return fields.stream().map(Field::name).toList();
  }

  /** The position of the field with exactly this name, or -1. */
  public int indexOf(String fieldName) {
    return positions.getOrDefault(fieldName, -1);
  }

  /** As {@link #indexOf}, but falls back on the first name that differs only in letter case. */
  public int indexOfIgnoringCase(String fieldName) {
    int found = indexOf(fieldName);
    for (int i = 0; found < 0 && i < size(); i++) {
      if (field(i).name().equalsIgnoreCase(fieldName)) {
        found = i;
      }
    }
    return found;
  }

  /** Its fields, and those of the records in them at any depth. */
  public List<Field> allFields() {
    return fields().stream()
        .flatMap(field -> Stream.concat(Stream.of(field), fieldsIn(field.type())))
        .toList();
  }

  private static Stream<Field> fieldsIn(Type type) {
    return type instanceof RecordType record
        ? record.allFields().stream()
        : type.parts().stream().flatMap(RecordType::fieldsIn);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof RecordType that) || size() != that.size()) {
      return false;
    }
    for (int i = 0; i < size(); i++) {
      Field mine = field(i);
      Field theirs = that.field(i);
      if (!mine.name().equals(theirs.name())
          || !mine.type().equals(theirs.type())
          || !Objects.equals(mine.digits(), theirs.digits())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return positions.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
