package dev.trefoil.lang.codegen;

import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes one routine as a static method. The variables of a generator, or of code that is too large
 * for one method, live in a frame: an object of a class of its own, whose methods share them.
 */
final class RoutineWriter {
  private static final JavaStatement FAILURE = new JavaStatement.Exit("throw p.failed(thrown, at)");

  private final Routine routine;
  private final boolean generator;
  private final String result;
  private final MethodBody body;
  private final int startSite;

  /** Java types by name. */
  private final Map<String, String> parameters = new LinkedHashMap<>();

  private final List<JavaStatement> code;

  RoutineWriter(GeneratedClass unit, Routine routine) {
    this.routine = routine;
    this.generator = routine.isGenerator();
    this.result = generator ? "boolean" : unit.resultOf(routine.signature());
    this.body = new MethodBody(unit, routine);
    this.startSite = body.site(routine.signature().span(), "");
    parameters.put("p", JavaProgram.MAIN_CLASS);
    routine
        .captures()
        .forEach(
            variable -> parameters.put(GeneratedClass.nameOf(variable), unit.storageOf(variable)));
    ExpressionWriter expressions = new ExpressionWriter(body);
    List<JavaStatement> written = new ArrayList<>();
    for (Variable parameter : routine.parameters()) {
      boolean inCell = unit.isBoxedForCapture(parameter);
      JavaOperand given =
          JavaOperand.of(
              GeneratedClass.nameOf(parameter) + (inCell ? "$given" : ""), unit.typeOf(parameter));
      parameters.put(given.code(), given.type());
      if (inCell) {
        written.addAll(body.nested(() -> expressions.stores.declare(parameter, given)));
      }
    }
    Integer field = unit.resultFields.get(routine.id());
    written.addAll(
        body.nested(
            field == null
                ? () -> expressions.statements.write(routine.body())
                : () ->
                    expressions.stores.storeResult(field, routine.body().expressions().get(0))));
    this.code = DeadCodeEliminator.prune(written);
  }

  void write(CodePrinter methods, CodePrinter classes) {
    String list =
        parameters.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey())
            .collect(joining(", ", "(", ")"));
    String head =
        "static "
            + body.unit.resultOf(routine.signature())
            + " "
            + GeneratedClass.nameOf(routine.signature())
            + list;
    if (generator || MethodSplitter.isTooLarge(code)) {
      String frame = "Frame" + routine.id();
      methods.block(head, () -> enterFrame(frame, methods));
      classes.block(
          "final class " + frame + (generator ? " extends Generator" : ""),
          () -> frameMembers(classes));
      return;
    }
    methods.block(
        head,
        () -> {
          methods.statement("int at = " + startSite);
          body.locals.forEach(
              (name, type) -> methods.statement(type + " " + name + " = " + JavaTypes.blank(type)));
          methods.code(guarded(code));
        });
  }

  private void enterFrame(String frame, CodePrinter out) {
    out.statement(frame + " frame = new " + frame + "()");
    parameters.keySet().forEach(name -> out.statement("frame." + name + " = " + name));
    out.statement(
        generator
            ? "return new CtlStream(frame)"
            : (result.equals(JavaTypes.VOID) ? "" : "return ") + "frame.resume()");
  }

  private void frameMembers(CodePrinter out) {
    out.statement("int at = " + startSite);
    out.statement("int jump");
    if (!result.equals(JavaTypes.VOID)) {
      out.statement(result + " result");
    }
    parameters.forEach((name, type) -> out.statement(type + " " + name));
    body.locals.forEach((name, type) -> out.statement(type + " " + name));
    MethodSplitter splitter = new MethodSplitter();
    List<JavaStatement> main =
        splitter.shrink(generator ? GeneratorStateMachine.resumable(code) : code);
    out.block("protected " + result + " resume()", () -> out.code(guarded(main)));
    if (generator) {
      out.block("public void close()", () -> out.code(closeSources()));
    }
    for (int i = 0; i < splitter.parts.size(); i++) {
      List<JavaStatement> part = splitter.parts.get(i);
      out.block("int part" + i + "() throws Throwable", () -> out.code(part));
    }
  }

  /** A generator that is closed while it is suspended closes the streams that it was visiting. */
  private List<JavaStatement> closeSources() {
    return body.locals.entrySet().stream()
        .filter(local -> local.getValue().equals(JavaTypes.ITEM_SOURCE))
        .map(local -> StatementWriter.closeIfOpen(local.getKey()))
        .toList();
  }

  /**
   * Makes every failure a CtlError that knows its place. Java cannot see that CTL always returns.
   */
  private List<JavaStatement> guarded(List<JavaStatement> statements) {
    List<JavaStatement> ended = new ArrayList<>(statements);
    ended.add(new JavaStatement.Return(JavaTypes.blank(result)));
    return List.of(new JavaStatement.Try(DeadCodeEliminator.prune(ended), FAILURE));
  }
}
