package dev.trefoil.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.compile.CtlCompiler;
import dev.trefoil.lang.compile.Scripts;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.Environment;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.source.Checked;
import dev.trefoil.lang.source.Snippet;
import dev.trefoil.lang.tree.TypedProgram;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Runs CTL that may use the files of one folder. */
public final class Script {
  private Script() {}

  static CompileEnvironment in(Path folder) {
    return CompileEnvironment.of(Settings.DEFAULT.inFolder(folder.toString())).withFiles();
  }

  /** What the code printed and then its result, or "fails: " or "refused: " and the message. */
  public static String eval(Path folder, String code) {
    List<String> lines = new ArrayList<>();
    Scripts.Outcome outcome =
        Scripts.evaluate(Snippet.of("test.ctl", code), in(folder), lines::add);
    if (outcome instanceof Scripts.Refused refused) {
      return "refused: " + refused.messages();
    }
    if (outcome instanceof Scripts.Failed failed) {
      return "fails: " + failed.error().getMessage();
    }
    ((Scripts.Finished) outcome).result().ifPresent(lines::add);
    return String.join("\n", lines);
  }

  /** Runs code that must succeed and print nothing. */
  public static void run(Path folder, String code) {
    assertThat(eval(folder, code)).as(code).isEmpty();
  }

  /** Runs the code, and leaves it to the caller to end the program, as a pipeline would. */
  public static Environment runUnfinished(Path folder, String code) {
    Checked<Compiled> checked =
        new CtlCompiler(in(folder)).script(Snippet.of("test.ctl", code), Set.of());
    assertThat(checked.value()).as(checked.render()).isPresent();
    Program program = checked.value().get().executable().instantiate(Console.STANDARD);
    program.invoke(TypedProgram.TOP_LEVEL);
    return program.environment();
  }

  /** The settlements of a program that has succeeded, as another JVM would receive them. */
  public static List<Settlement> settlementsOf(Path folder, String code) throws IOException {
    List<Settlement> received = new ArrayList<>();
    for (Settlement each : runUnfinished(folder, code).finish()) {
      received.add(travel(each));
    }
    return received;
  }

  /** The names in a folder, hidden ones too. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  private static Settlement travel(Settlement settlement) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(settlement);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return (Settlement) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
