package dev.trefoil.lang.check;

import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.source.Suggestions;
import dev.trefoil.lang.syntax.Identifier;
import dev.trefoil.lang.syntax.TypeSyntax;
import dev.trefoil.lang.types.FunctionType;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.MapType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.StreamType;
import dev.trefoil.lang.types.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Resolves type syntax to types. */
final class TypeResolver {
  private static final Map<String, String> FOREIGN_NAMES =
      Map.of(
          "int", "integer", "String", "string", "bool", "boolean", "float", "number", "var",
          "variant");

  private final CheckContext context;

  TypeResolver(CheckContext context) {
    this.context = context;
  }

  /** The type of a function's result, which may be void. */
  Type result(TypeSyntax syntax) {
    return syntax.name().text().equals("void") && syntax.arguments().isEmpty()
        ? Pseudo.VOID
        : resolve(syntax);
  }

  /** The type in a {@code typeof} or a {@code cast}, where a container needs no item type. */
  Type tested(TypeSyntax syntax) {
    String name = syntax.name().text();
    if (!syntax.arguments().isEmpty() || context.records.containsKey(name)) {
      return resolve(syntax);
    }
    return switch (name) {
      case "list" -> new ListType(Primitive.VARIANT);
      case "map" -> new MapType(Primitive.VARIANT, Primitive.VARIANT);
      case "record" -> Pseudo.ANY_RECORD;
      default -> resolve(syntax);
    };
  }

  Type resolve(TypeSyntax syntax) {
    String name = syntax.name().text();
    List<TypeSyntax> arguments = syntax.arguments();
    if (arguments.isEmpty()) {
      return named(syntax.name());
    }
    if (name.equals("function")) {
      return new FunctionType(
          result(arguments.get(0)), arguments.stream().skip(1).map(this::resolve).toList());
    }
    if (name.equals("list") && arguments.size() == 1) {
      return new ListType(resolve(arguments.get(0)));
    }
    if (name.equals("stream") && arguments.size() == 1) {
      return new StreamType(resolve(arguments.get(0)));
    }
    if (name.equals("map") && arguments.size() == 2) {
      return new MapType(
          key(resolve(arguments.get(0)), arguments.get(0).span()), resolve(arguments.get(1)));
    }
    return context
        .invalid(
            syntax.span(),
            "this is not a type",
            "containers are list[T], T[], map[K, V] and stream[T]")
        .type();
  }

  /** The type, if it can be that of a map's keys. */
  Type key(Type type, Span span) {
    return type.isOrdered()
            || type == Primitive.VARIANT
            || type == Pseudo.ERROR
            || type == Pseudo.NULL
        ? type
        : context
            .invalid(
                span,
                Coercion.article(type) + " cannot be the key of a map",
                "keys are strings, numbers, booleans or dates")
            .type();
  }

  private Type named(Identifier name) {
    String word = name.text();
    RecordType record = context.records.get(word);
    if (record != null) {
      return record;
    }
    Optional<Primitive> primitive = Primitive.named(word);
    if (primitive.isPresent()) {
      return primitive.get();
    }
    if (word.equals(Pseudo.RESOURCE.toString())) {
      return Pseudo.RESOURCE;
    }
    String hint =
        switch (word) {
          case "list", "stream" -> "name the type of its items: " + word + "[string]";
          case "map" -> "name the types of its keys and values: map[string, integer]";
          case "void" -> "only the result of a function can be void";
          case "yield" -> "only a function that returns a stream can yield";
          default -> Suggestions.didYouMean(FOREIGN_NAMES.getOrDefault(word, word), knownNames());
        };
    return context.unknown(name, "there is no type '" + word + "'", hint).type();
  }

  private List<String> knownNames() {
    return Stream.concat(
            Stream.concat(Arrays.stream(Primitive.values()), Stream.of(Pseudo.RESOURCE))
                .map(Object::toString),
            context.records.keySet().stream())
        .toList();
  }
}
