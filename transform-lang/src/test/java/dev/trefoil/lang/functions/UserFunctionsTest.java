package dev.trefoil.lang.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.Ctl;
import dev.trefoil.lang.Steps;
import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.api.CtlEngine;
import dev.trefoil.lang.api.FunctionLibrary;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Snippet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each library is compiled by javac into a jar that is not on the tests' class path. */
class UserFunctionsTest {
  @TempDir Path folder;

  private Path jar(String members, String listed) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Mine.java"),
            "package acme; import dev.trefoil.lang.api.*; import java.util.*;"
                + " public class Mine implements FunctionLibrary {"
                + members
                + "}");
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-parameters",
                    "-cp",
                    classPath,
                    source.toString()))
        .isZero();
    Path jar = folder.resolve("my functions.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("acme/Mine.class"));
      Files.copy(folder.resolve("Mine.class"), out);
      out.putNextEntry(new JarEntry("META-INF/services/" + FunctionLibrary.class.getName()));
      out.write(listed.getBytes(UTF_8));
    }
    return jar;
  }

  private static String eval(Library library, String code) {
    return Ctl.describe(
        Scripts.evaluate(
            Snippet.of("t.ctl", code),
            CompileEnvironment.of(Settings.DEFAULT).withLibrary(library),
            line -> {}));
  }

  @Test
  void theyAreCheckedAndCalledLikeBuiltInOnes() throws Exception {
    Path jar =
        jar(
            """
            @CtlFunction public static long twice(long count) { return 2 * count; }
            @CtlFunction public static List<String> fixed() { return List.of("a"); }
            @CtlFunction public static Object odd() { return Map.of("k", new Object()); }
            @CtlFunction public static String upperCase(String text) { return "mine"; }
            @CtlFunction public static <T> T again(T x, Lambda1<T, T> f) { return f.call(f.call(x)); }
            @CtlFunction(effect = Effect.STATE)
            public static int fetch() throws java.io.IOException { throw new java.io.IOException("down"); }
            """,
            "acme.Mine");
    Library library = Library.with(List.of(jar.toString()));
    assertThat(eval(library, "twice(21)")).isEqualTo("42");
    assertThat(eval(library, "twice(\"21\")")).startsWith("refused:").contains("twice");
    assertThat(eval(library, "long n = null; twice(n)")).contains("needs a value for its count");
    assertThat(eval(library, "fixed().append(\"b\")")).isEqualTo("[a, b]");
    assertThat(eval(library, "odd()"))
        .isEqualTo("fails: the result[\"k\"]: CTL has no type for java.lang.Object");
    assertThat(eval(library, "upperCase(\"a\")")).isEqualTo("mine");
    assertThat(eval(library, "again(3, n -> n * n)")).isEqualTo("81");
    assertThat(eval(library, "fetch()")).isEqualTo("fails: down");
    assertThat(eval(library, "[1].map(n -> fetch()) : [0]")).isEqualTo("[0]");
    assertThat(eval(library, "pure function integer f() { return fetch(); }"))
        .startsWith("refused:");
    assertThat(eval(Library.standard(), "upperCase(\"a\")")).isEqualTo("A");
    assertThat(
            CtlEngine.create()
                .withFunctions(library.classLoader())
                .compile("t.ctl", "twice(4)", Long.class)
                .orElseThrow()
                .run(Map.of()))
        .isEqualTo(8L);
  }

  @Test
  void theyMayKeepOrPassOnWhatTheyAreGiven() throws Exception {
    Path jar =
        jar(
            """
            @CtlFunction public static <T> void keep(@Changed List<T> list, T item) { list.add(item); }
            @CtlFunction public static <T> T again(T x, Lambda1<T, T> f) { return f.call(f.call(x)); }
            @CtlFunction public static void flip(@Changed byte[] bytes) { bytes[0] ^= 1; }
            """,
            "acme.Mine");
    Library library = Library.with(List.of(jar.toString()));
    Function<String, String> pure =
        body -> eval(library, "integer[] g; byte b; pure function void f() { " + body + " } 1");

    assertThat(pure.apply("again([1], xs -> { pop(xs); return g; });")).contains("global 'g'");
    assertThat(pure.apply("flip(b);")).contains("global 'b'");
    assertThat(pure.apply("list[integer[]] own; keep(own, g); pop(again(g, xs -> xs));"))
        .isEqualTo("1");

    assertThat(state(library, "list[integer[]] own; keep(own, g); pop(own[0]);"))
        .contains("writes the global 'g'");
    assertThat(state(library, "integer[] own; keep(own, g[0]); pop(again(g, xs -> xs));"))
        .isEmpty();
    assertThat(state(library, "byte same = b; flip(same);"))
        .contains("calls flip(), which changes bytes in place");
  }

  private static Optional<String> state(Library library, String body) {
    Compiled step =
        Steps.compile(
            CompileEnvironment.of(Settings.DEFAULT).withLibrary(library),
            "integer[] g; byte b; function integer transform() { " + body + " return OK; }");
    return step.effects().state(List.of(), step.named("transform"), List.of()).map(Reason::action);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@CtlFunction public static int f(float x) { return 1; } | acme.Mine | no type for float",
        "@CtlFunction public int f() { return 1; } | acme.Mine | public static method",
        "@CtlFunction public static int month() { return 1; } | acme.Mine | is not a name",
        "public static int f() { return 1; } | acme.Mine | no method that is marked",
        "@CtlFunction public static void f(int x) {} @CtlFunction public static void f(Integer x) {} | acme.Mine | both define",
        "static int n = Integer.parseInt(\"z\"); @CtlFunction public static void f() {} | acme.Mine | NumberFormatException",
        "int n; | acme.Other | acme.Other not found",
        "int n; | #none | name their classes in META-INF/services"
      })
  void aFaultyLibraryIsRefusedWithTheReason(String members, String listed, String reason)
      throws IOException {
    Path jar = jar(members, listed);
    assertThatThrownBy(() -> Library.with(List.of(jar.toString())))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aMissingOrBrokenJarIsNamed() throws IOException {
    String text = Files.writeString(folder.resolve("notes.jar"), "text").toString();
    assertThatThrownBy(() -> Library.with(List.of(text)))
        .hasMessageEndingWith("notes.jar: it is not a jar");
    assertThatThrownBy(() -> Library.with(List.of(text + "x")))
        .hasMessageStartingWith("cannot read the library " + text + "x");
  }
}
