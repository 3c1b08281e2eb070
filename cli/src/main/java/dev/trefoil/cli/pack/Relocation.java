package dev.trefoil.cli.pack;

import dev.trefoil.cli.extras.Relaunch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Moves libraries to packages of their own, so that an engine's other versions of them cannot take
 * their place. Those with native code stay, since it is bound to the names of their classes.
 */
final class Relocation extends Remapper {
  private static final String HOME = "dev/trefoil/relocated/";
  private static final List<String> OF_THE_COMMAND =
      List.of(
          "com/fasterxml/jackson/",
          "io/github/classgraph/",
          "net/bytebuddy/",
          "org/apache/avro/",
          "org/apache/commons/codec/",
          "org/apache/commons/compress/",
          "org/apache/commons/csv/",
          "org/apache/commons/io/",
          "org/apache/commons/lang3/",
          "org/apache/commons/math3/",
          "org/bson/",
          "org/codehaus/commons/",
          "org/codehaus/janino/",
          "org/joda/time/",
          "org/snakeyaml/",
          "org/tukaani/",
          "picocli/");

  private final List<String> packages;
  private final List<String> dottedPackages;

  /** Takes further packages, each spelled as a folder with a slash at its end. */
  Relocation(List<String> further) {
    super(Opcodes.ASM9);
    packages = Stream.concat(OF_THE_COMMAND.stream(), further.stream()).toList();
    dottedPackages = packages.stream().map(Relocation::dotted).toList();
  }

  /** An extra that this process has may list packages in its file {@code relocate}, one a line. */
  static Relocation of(Path home) throws IOException {
    List<String> further = new ArrayList<>();
    for (String extra : Relaunch.loadedExtras()) {
      Path list = home.resolve("extras").resolve(extra).resolve("relocate");
      if (Files.exists(list)) {
        Files.readAllLines(list).stream().filter(line -> line.endsWith("/")).forEach(further::add);
      }
    }
    return new Relocation(further);
  }

  /**
   * The new name of a class or a resource, which may be spelled with dots or start with a slash.
   */
  @Override
  public String map(String name) {
    if (name.startsWith("/") && !name.startsWith("//")) {
      return "/" + map(name.substring(1));
    }
    for (int i = 0; i < packages.size(); i++) {
      if (name.startsWith(packages.get(i))) {
        return HOME + name;
      }
      if (name.startsWith(dottedPackages.get(i))) {
        return dotted(HOME) + name;
      }
    }
    return name;
  }

  /** Libraries name their classes in strings too, and a serializable lambda its signature. */
  @Override
  public Object mapValue(Object value) {
    if (!(value instanceof String text)) {
      return super.mapValue(value);
    }
    String mapped = map(text);
    for (String each : packages) {
      mapped = mapped.replace("L" + each, "L" + HOME + each);
    }
    return mapped;
  }

  /** The new class file, or nothing if it names no relocated package. */
  Optional<byte[]> rewrite(byte[] classFile) {
    String text = new String(classFile, StandardCharsets.ISO_8859_1);
    if (packages.stream().noneMatch(text::contains)
        && dottedPackages.stream().noneMatch(text::contains)) {
      return Optional.empty();
    }
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(classFile).accept(new ClassRemapper(writer, this), 0);
    return Optional.of(writer.toByteArray());
  }

  private static String dotted(String path) {
    return path.replace('/', '.');
  }
}
