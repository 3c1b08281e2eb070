package dev.trefoil.lang;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.lang.types.Type;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the code of a step for tests. */
public final class Steps {
  private static final Set<String> ENTRIES =
      Set.of(
          "init",
          "postExecute",
          "count",
          "countOnError",
          "append",
          "transform",
          "transformOnError",
          "clean");

  private Steps() {}

  /** A record type from words such as {@code "string name"}. */
  public static RecordType type(String name, String... fields) {
    return new RecordType(name, Stream.of(fields).map(Steps::field).toList());
  }

  private static Field field(String declaration) {
    String[] words = declaration.split(" ", -1);
    Type item = Primitive.named(words[0].replace("[]", "")).orElseThrow();
    return Field.of(words[1], words[0].endsWith("[]") ? new ListType(item) : item);
  }

  public static CtlRecord record(RecordType type, @Nullable Object... values) {
    CtlRecord record = new CtlRecord(type);
    for (int i = 0; i < values.length; i++) {
      record.set(i, values[i]);
    }
    return record;
  }

  public static Checked<Compiled> check(CompileEnvironment compileEnvironment, String code) {
    return new CtlCompiler(compileEnvironment).script(Snippet.of("step.ctl", code), ENTRIES);
  }

  public static Compiled compile(CompileEnvironment compileEnvironment, String code) {
    Checked<Compiled> checked = check(compileEnvironment, code);
    return checked.value().orElseThrow(() -> new AssertionError(checked.render()));
  }
}
