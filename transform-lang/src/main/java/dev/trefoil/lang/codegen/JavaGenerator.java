package dev.trefoil.lang.codegen;

import static java.util.stream.Collectors.joining;

import dev.trefoil.lang.runtime.OnLoss;
import dev.trefoil.lang.tree.Routine;
import dev.trefoil.lang.tree.TypedProgram;
import java.util.List;
import java.util.Map;

/** Generates the Java source of a typed program. */
public final class JavaGenerator {
  private static final int ENTRIES_PER_METHOD = 200;

  private final GeneratedClass unit;
  private final CodePrinter main = new CodePrinter();
  private final CodePrinter classes = new CodePrinter();

  private JavaGenerator(TypedProgram program, OnLoss onLoss, Map<Integer, Integer> resultFields) {
    this.unit = new GeneratedClass(program, onLoss != OnLoss.IGNORE, resultFields);
  }

  /** The map names the expressions, by id, whose result goes to a field of the first output. */
  public static JavaProgram generate(
      TypedProgram program, OnLoss onLoss, Map<Integer, Integer> resultFields) {
    return new JavaGenerator(program, onLoss, resultFields).write();
  }

  private JavaProgram write() {
    main.block("public final class " + JavaProgram.MAIN_CLASS + " extends Program", this::members);
    unit.program.lambdas().forEach(lambda -> ClosureWriter.write(unit, lambda, classes));
    String imports =
        unit.imports.values().stream()
            .sorted()
            .map(name -> "import " + name + ";\n")
            .collect(joining());
    return new JavaProgram(
        imports + "\n" + main + classes, List.copyOf(unit.constants), List.copyOf(unit.sites));
  }

  private void members() {
    unit.program
        .globals()
        .forEach(
            global -> main.statement(unit.typeOf(global) + " " + GeneratedClass.nameOf(global)));
    main.block(
        "public " + JavaProgram.MAIN_CLASS + "(Program.Linkage linkage)",
        () -> main.statement("super(linkage)"));
    List<Routine> entries = unit.program.routines().stream().filter(Routine::entry).toList();
    for (int start = 0; start < entries.size(); start += ENTRIES_PER_METHOD) {
      int end = Math.min(entries.size(), start + ENTRIES_PER_METHOD);
      dispatcher(
          start,
          entries.subList(start, end),
          end < entries.size()
              ? "return invoke" + end + "(id, a)"
              : "throw new IllegalArgumentException()");
    }
    unit.program
        .routines()
        .forEach(routine -> new RoutineWriter(unit, routine).write(main, classes));
  }

  /** One link in the chain of methods that find an entry by its id. */
  private void dispatcher(int start, List<Routine> entries, String otherwise) {
    main.block(
        "public Object invoke" + (start == 0 ? "" : start) + "(int id, Object[] a)",
        () -> {
          main.block(
              "switch (id)",
              () ->
                  entries.forEach(
                      entry ->
                          main.block(
                              "case " + entry.id() + ":",
                              () ->
                                  ClosureWriter.returnCall(
                                      unit, entry, List.of("this"), i -> "a[" + i + "]", main))));
          main.statement(otherwise);
        });
  }
}
