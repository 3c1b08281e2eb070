package dev.trefoil.lang.check;

import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.lang.syntax.Expr;
import dev.trefoil.lang.tree.Expression;
import dev.trefoil.lang.tree.Operator;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.Type;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks constants, and literal lists and maps. */
final class LiteralChecker {
  private final CheckContext context;

  LiteralChecker(CheckContext context) {
    this.context = context;
  }

  Expression constant(Expr.Literal literal) {
    Object value = literal.value() instanceof LocalDateTime date ? instant(date) : literal.value();
    return new Expression.Constant(value, Variants.typeOf(value), literal.span());
  }

  /** As the date functions read it: a time that occurs twice is the later one. */
  private Instant instant(LocalDateTime date) {
    return date.atZone(context.compileEnvironment.settings().zone())
        .withLaterOffsetAtOverlap()
        .toInstant();
  }

  Expression list(Expr.ListLiteral literal, @Nullable Type hint) {
    List<Expression> items =
        check(literal.items(), hint instanceof ListType list ? list.item() : null);
    Type item = itemType(items);
    if (item == Pseudo.ERROR) {
      return new Expression.Invalid(literal.span());
    }
    List<Expression> converted =
        items.stream().map(value -> Coercion.convert(value, item)).toList();
    return new Expression.Operation(Operator.LIST, converted, new ListType(item), literal.span());
  }

  Expression map(Expr.MapLiteral literal, @Nullable Type hint) {
    List<Expression> keys = check(literal.keys(), null);
    List<Expression> values =
        check(literal.values(), hint instanceof MapType map ? map.value() : null);
    keys.forEach(key -> context.types.key(key.type(), key.span()));
    MapType type = new MapType(itemType(keys), itemType(values));
    if (type.parts().contains(Pseudo.ERROR)) {
      return new Expression.Invalid(literal.span());
    }
    List<Expression> entries = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      entries.add(Coercion.convert(keys.get(i), type.key()));
      entries.add(Coercion.convert(values.get(i), type.value()));
    }
    return new Expression.Operation(Operator.MAP, entries, type, literal.span());
  }

  private List<Expression> check(List<Expr> items, @Nullable Type hint) {
    return items.stream().map(item -> context.expressions.value(item, hint)).toList();
  }

  /** Items with no type in common are variants. */
  private Type itemType(List<Expression> items) {
    Optional<Type> common = Coercion.common(items);
    if (common.isPresent()) {
      return common.get();
    }
    return items.stream()
        .filter(item -> item.type().holdsCode())
        .findFirst()
        .map(
            item ->
                context
                    .invalid(
                        item.span(),
                        "the other items here are not " + Coercion.article(item.type()),
                        "")
                    .type())
        .orElse(Primitive.VARIANT);
  }
}
