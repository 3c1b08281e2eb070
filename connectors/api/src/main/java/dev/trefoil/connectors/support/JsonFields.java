package dev.trefoil.connectors.support;

import dev.trefoil.lang.cells.ColumnNames;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.util.ArrayList;
import java.util.List;

/** The fields of JSON objects that have no schema. */
public final class JsonFields {
  private JsonFields() {}

  /** A variant for each key. */
  public static RecordType of(List<String> keys) {
    List<Field> fields = new ArrayList<>();
    for (Field column : new ColumnNames(keys).fields()) {
      String name = column.name();
      fields.add(Field.of(name, Primitive.VARIANT).named(name, keys.get(fields.size())));
    }
    return new RecordType("Row", fields);
  }
}
