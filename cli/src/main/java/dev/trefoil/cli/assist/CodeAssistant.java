package dev.trefoil.cli.assist;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.check.Declarations;
import dev.trefoil.lang.check.HostVariable;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.functions.Builtin;
import dev.trefoil.lang.functions.FunctionReference;
import dev.trefoil.lang.runtime.DateUnit;
import dev.trefoil.lang.runtime.ReturnCode;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.syntax.Keywords;
import dev.trefoil.lang.tree.Signature;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.Pseudo;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import dev.trefoil.lang.types.TypeVariable;
import dev.trefoil.pipeline.config.CodeObserver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Completes and explains the names in one piece of CTL. Offsets count in that piece's own text. */
public final class CodeAssistant {
  private final String text;
  private final CodeText code;
  private final CompileEnvironment compileEnvironment;
  private final Declarations outline;
  private final FunctionReference reference;

  /** What every place in the code can see. */
  private final Map<String, Type> given = new LinkedHashMap<>();

  private final List<Signature> functions = new ArrayList<>();

  /** Takes code in its place, and what earlier entries of a session have declared. */
  public CodeAssistant(CodeObserver.Site site, Declarations earlier) {
    this.text = site.code().text();
    this.code = new CodeText(text);
    Map<String, RecordType> records = new LinkedHashMap<>(site.environment().records());
    records.putAll(earlier.records());
    CtlCompiler compiler = new CtlCompiler(site.environment().withRecords(records));
    Snippet alone = Snippet.of(site.code().file().name(), text);
    this.outline =
        site.expression()
            ? compiler.outline(new CtlCompiler.Formula(alone, site.inputs(), false))
            : compiler.outline(alone);
    this.compileEnvironment = site.environment().withRecords(outline.records());
    this.reference = new FunctionReference(compileEnvironment.library());
    if (site.expression()) {
      compileEnvironment
          .inputs()
          .forEach(input -> input.fields().forEach(field -> given.put(field.name(), field.type())));
    }
    site.inputs().forEach(input -> given.put(input.name(), input.type()));
    earlier.variables().forEach(variable -> given.put(variable.name().text(), variable.type()));
    functions.addAll(outline.functions());
    earlier.functions().stream()
        .filter(
            old ->
                outline.functions().stream()
                    .noneMatch(own -> own.toString().equals(old.toString())))
        .forEach(functions::add);
  }

  /** What may stand where the word before an offset starts. The caller filters by that word. */
  public List<Completion> completions(int offset) {
    int start = code.wordStart(offset);
    if (code.isInert(offset)) {
      return List.of();
    }
    if (code.has('.', start - 1)) {
      return members(start - 1);
    }
    String before = text.substring(0, start).stripTrailing();
    if (before.endsWith("lookup(") || before.endsWith("sequence(")) {
      return (before.endsWith("lookup(")
              ? compileEnvironment.lookups().keySet()
              : compileEnvironment.sequences())
          .stream().map(name -> new Completion(name, Completion.Kind.VALUE, "")).toList();
    }
    List<Completion> all = new ArrayList<>();
    variables(offset)
        .forEach(
            (name, type) ->
                all.add(new Completion(name, Completion.Kind.VARIABLE, type.toString())));
    for (String side : List.of("$in", "$out")) {
      ports(side)
          .forEach(
              port ->
                  all.add(
                      new Completion(
                          side + "." + port.word(), Completion.Kind.VARIABLE, port.detail())));
    }
    functions.forEach(
        function ->
            all.add(
                new Completion(function.name(), Completion.Kind.FUNCTION, function.toString())));
    reference.names().forEach(name -> all.add(function(name)));
    Stream.concat(
            Stream.of(Primitive.values()).map(Object::toString),
            Stream.concat(Stream.of("list", "map"), outline.records().keySet().stream()))
        .forEach(name -> all.add(new Completion(name, Completion.Kind.TYPE, "")));
    Stream.of(
            Keywords.keywords().stream().sorted(),
            Stream.of("try", "catch", "const", "record", "yield"),
            Stream.of(ReturnCode.values()).map(Enum::name),
            Stream.of(DateUnit.values()).map(Object::toString))
        .flatMap(words -> words)
        .forEach(word -> all.add(new Completion(word, Completion.Kind.KEYWORD, "")));
    return all;
  }

  /** A record's fields, or the functions that take any other value first. */
  private List<Completion> members(int dot) {
    String operand = operand(dot);
    if (operand.equals("$in") || operand.equals("$out")) {
      return ports(operand);
    }
    Optional<Type> type = typeOf(operand, dot);
    if (type.orElse(null) instanceof RecordType record) {
      return record.fields().stream()
          .map(field -> new Completion(field.name(), Completion.Kind.FIELD, field.typeName()))
          .toList();
    }
    return type.stream()
        .flatMap(
            value ->
                reference.names().stream()
                    .filter(
                        name ->
                            compileEnvironment.library().overloads(name).stream()
                                .anyMatch(function -> takesFirst(function, value))))
        .map(this::function)
        .toList();
  }

  private static boolean takesFirst(Builtin function, Type value) {
    if (function.parameters().isEmpty()) {
      return false;
    }
    Type first = function.parameters().get(0).type();
    return first.equals(value)
        || first == Primitive.VARIANT
        || first instanceof TypeVariable
        || (first.getClass() == value.getClass() && first.mentions(TypeVariable.class::isInstance));
  }

  private Completion function(String name) {
    List<Builtin> overloads = compileEnvironment.library().overloads(name);
    return new Completion(
        name,
        Completion.Kind.FUNCTION,
        overloads.stream()
            .min(Comparator.comparingInt(function -> function.parameters().size()))
            .map(Builtin::signature)
            .orElse(""));
  }

  private List<Completion> ports(String side) {
    List<RecordType> types =
        side.equals("$in") ? compileEnvironment.inputs() : compileEnvironment.outputs();
    return IntStream.range(0, types.size())
        .mapToObj(
            port ->
                new Completion(
                    Integer.toString(port), Completion.Kind.FIELD, types.get(port).name()))
        .toList();
  }

  /** What the name at an offset stands for, as text to be shown as it is. */
  public Optional<String> explain(int offset) {
    int start = code.wordStart(offset);
    int end = code.wordEnd(offset);
    String word = text.substring(start, end);
    if (word.isEmpty()) {
      return Optional.empty();
    }
    if (code.has('(', end)) {
      return help(word);
    }
    if (word.equals("$in") || word.equals("$out")) {
      return typeOf(
              code.has('.', end) && Character.isDigit((text + " ").charAt(end + 1))
                  ? text.substring(start, code.wordEnd(end + 1))
                  : word + ".0",
              end)
          .map(type -> describe(word, type));
    }
    if (code.has('.', start - 1)) {
      return typeOf(operand(start - 1), start)
          .filter(owner -> owner instanceof RecordType record && record.indexOf(word) >= 0)
          .map(owner -> describe(((RecordType) owner).field(((RecordType) owner).indexOf(word))))
          .or(() -> typeOf(operand(end), end).map(type -> describe(operand(end), type)));
    }
    return Optional.ofNullable(variables(end).get(word))
        .map(type -> describe(word, type))
        .or(() -> Optional.ofNullable(outline.records().get(word)).map(CodeAssistant::describe))
        .or(() -> help(word));
  }

  private Optional<String> help(String name) {
    String own =
        functions.stream()
            .filter(function -> function.name().equals(name))
            .map(function -> "function " + function + "\n")
            .collect(Collectors.joining());
    return Optional.of((own + FunctionHelp.of(reference.entries(name))).stripTrailing())
        .filter(help -> !help.isEmpty());
  }

  private static String describe(String name, Type type) {
    return type instanceof RecordType record ? describe(record) : type + " " + name;
  }

  private static String describe(RecordType record) {
    return record.fields().stream()
        .map(field -> "  " + describe(field) + "\n")
        .collect(Collectors.joining("", "record " + record.name() + " {\n", "}"));
  }

  private static String describe(Field field) {
    return field.typeName() + " " + field.name() + (field.nullable() ? "" : " not null");
  }

  private String operand(int end) {
    return text.substring(code.operandStart(end), code.has('?', end - 1) ? end - 1 : end).strip();
  }

  private Optional<Type> typeOf(String expression, int offset) {
    List<HostVariable> inputs =
        variables(offset).entrySet().stream()
            .map(variable -> new HostVariable(variable.getKey(), variable.getValue()))
            .toList();
    return new CtlCompiler(compileEnvironment)
        .typeOf(Snippet.of("", expression), inputs, functions);
  }

  private Map<String, Type> variables(int offset) {
    Map<String, Type> visible = new LinkedHashMap<>(given);
    for (Declarations.Declared variable : outline.variables()) {
      Span place = variable.name().span();
      boolean imported = !place.file().text().equals(text);
      if (variable.type() != Pseudo.ERROR
          && (imported
              ? variable.global()
              : place.end() <= offset
                  && (variable.global() || offset <= code.endOfScope(place.start())))) {
        visible.put(variable.name().text(), variable.type());
      }
    }
    return visible;
  }
}
