package dev.trefoil.lang.check;

import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.syntax.Stmt;
import dev.trefoil.lang.syntax.TypeSyntax;
import dev.trefoil.lang.types.Digits;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Checks the record types that a script declares. */
final class RecordDeclarations {
  private static final Digits DECIMAL_DIGITS = new Digits(32, 10);

  private RecordDeclarations() {}

  static void declare(CheckContext context, List<Stmt> statements) {
    Set<String> declared = new HashSet<>();
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.RecordDeclaration record) {
        Identifier name = record.name();
        RecordType given = context.compileEnvironment.records().get(name.text());
        RecordType known = context.records.get(name.text());
        if (!declared.add(name.text()) || !Objects.equals(known, given)) {
          context.error(
              name.span(), "the record type '" + name.text() + "' is already declared", "");
        } else if (given != null) {
          context
              .diagnostics()
              .warning(name.span(), "this hides the schema '" + name.text() + "'", "");
        }
        context.records.put(name.text(), new RecordType(name.text(), fields(context, record)));
      }
    }
  }

  private static List<Field> fields(CheckContext context, Stmt.RecordDeclaration record) {
    if (record.fields().isEmpty()) {
      context.error(record.span(), "a record needs at least one field", "");
    }
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Stmt.FieldDeclaration field : record.fields()) {
      Identifier name = field.name();
      if (fields.putIfAbsent(name.text(), field(context, field)) != null) {
        context.error(name.span(), "the field '" + name.text() + "' is already declared", "");
      }
    }
    return List.copyOf(fields.values());
  }

  private static Field field(CheckContext context, Stmt.FieldDeclaration field) {
    TypeSyntax syntax = field.type();
    Type type = context.types.resolve(syntax);
    Type item = type instanceof MapType map && map.key() == Primitive.STRING ? map.value() : type;
    boolean bracketed =
        syntax.span().text().endsWith("]") && !syntax.span().text().startsWith("list");
    item = type instanceof ListType list && bracketed ? list.item() : item;
    if (item != Pseudo.ERROR && (!(item instanceof Primitive) || item == Primitive.VARIANT)) {
      context.error(
          syntax.span(),
          "a field of a declared record cannot be " + Coercion.article(type),
          "it takes a simple type T, T[] or map[string, T]");
    } else if (field.notNull() && !item.equals(type)) {
      context.error(field.name().span(), "a list or a map cannot be 'not null'", "");
    }
    return Field.of(field.name().text(), type)
        .withDigits(item == Primitive.DECIMAL ? DECIMAL_DIGITS : null)
        .withNullable(!field.notNull());
  }
}
