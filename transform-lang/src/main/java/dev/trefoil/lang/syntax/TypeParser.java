package dev.trefoil.lang.syntax;

import dev.trefoil.lang.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Parses types, and tells a declaration from an expression. */
final class TypeParser {
  private static final int NO_TYPE = -1;

  private final TokenStream tokens;

  TypeParser(TokenStream tokens) {
    this.tokens = tokens;
  }

  TypeSyntax type() {
    return tokens.nested(this::unnestedType);
  }

  private TypeSyntax unnestedType() {
    if (!tokens.peek(0).isWord()) {
      throw tokens.expected("a type");
    }
    Identifier name = tokens.word();
    List<TypeSyntax> arguments = new ArrayList<>();
    if (name.text().equals("function")) {
      arguments.add(type());
      tokens.expect("(");
      if (!tokens.at(")")) {
        addTypes(arguments);
      }
      tokens.expect(")");
    } else if (!tokens.peek(1).is("]") && tokens.take("[")) {
      addTypes(arguments);
      tokens.expect("]");
    }
    return withBrackets(new TypeSyntax(name, arguments, tokens.spanFrom(name.span())));
  }

  private void addTypes(List<TypeSyntax> types) {
    do {
      types.add(type());
    } while (tokens.take(","));
  }

  private TypeSyntax withBrackets(TypeSyntax item) {
    if (!tokens.take("[")) {
      return item;
    }
    tokens.expect("]");
    Span span = tokens.spanFrom(item.span());
    return tokens.nested(
        () -> withBrackets(new TypeSyntax(new Identifier("list", span), List.of(item), span)));
  }

  /**
   * A type as {@code cast} spells it, where {@code map, string, long} is {@code map[string, long]}.
   */
  TypeSyntax castType() {
    TypeSyntax type = type();
    int wanted = type.name().text().equals("list") ? 1 : type.name().text().equals("map") ? 2 : 0;
    List<TypeSyntax> arguments = new ArrayList<>(type.arguments());
    while (arguments.size() < wanted && tokens.take(",")) {
      arguments.add(tokens.nested(this::castType));
    }
    return new TypeSyntax(type.name(), arguments, tokens.spanFrom(type.span()));
  }

  /** Whether a type and then a name lie ahead. No expression has that shape. */
  boolean seesDeclaration() {
    Token first = tokens.peek(0);
    if (first.isWord()
        && (Keywords.isPrimitiveType(first.text())
            || (first.is("const") && tokens.peek(1).isWord()))) {
      return true;
    }
    int end = typeEnd(0, 0);
    return end != NO_TYPE && tokens.peek(end).isWord() && !tokens.peek(end).is("typeof");
  }

  /** How far ahead the type that starts at {@code start} ends. */
  private int typeEnd(int start, int depth) {
    if (!tokens.peek(start).isWord() || depth > TokenStream.MAX_NESTING) {
      return NO_TYPE;
    }
    int end = start + 1;
    if (tokens.peek(start).is("function")) {
      end = typeEnd(end, depth + 1);
      end = end != NO_TYPE && tokens.peek(end).is("(") ? typesEnd(end + 1, ")", depth) : NO_TYPE;
    }
    while (end != NO_TYPE && tokens.peek(end).is("[")) {
      end = typesEnd(end + 1, "]", depth);
    }
    return end;
  }

  private int typesEnd(int start, String close, int depth) {
    int end = tokens.peek(start).is(close) ? start : typeEnd(start, depth + 1);
    while (end != NO_TYPE && tokens.peek(end).is(",")) {
      end = typeEnd(end + 1, depth + 1);
    }
    return end != NO_TYPE && tokens.peek(end).is(close) ? end + 1 : NO_TYPE;
  }
}
