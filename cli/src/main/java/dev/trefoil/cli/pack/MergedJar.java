package dev.trefoil.cli.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** One jar made of many. Of two entries with one name the first stays, as on a class path. */
final class MergedJar implements Closeable {
  private static final String SERVICES = "META-INF/services/";
  private static final Pattern DROPPED =
      Pattern.compile(
          "module-info\\.class|META-INF/(MANIFEST\\.MF|INDEX\\.LIST|[^/]*\\.(SF|DSA|RSA|EC)|(versions|maven|native-image)/.*)");
  private static final Pattern LICENCE =
      Pattern.compile("(?i)(META-INF/)?[^/]*(LICEN[CS]E|NOTICE)[^/]*(?<!\\.class)");

  /** The same input gives the same jar. */
  private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final ZipArchiveOutputStream out;
  private final Relocation relocation;
  private final Set<String> names = new HashSet<>();
  private final Map<String, Set<String>> services = new TreeMap<>();

  /** Reads an entry's bytes. */
  private interface Content {
    byte[] read() throws IOException;
  }

  MergedJar(Path file, Relocation relocation) throws IOException {
    this.relocation = relocation;
    out = new ZipArchiveOutputStream(file);
    out.setLevel(java.util.zip.Deflater.BEST_SPEED);
  }

  /** Adds a file as it is. */
  void put(String name, byte[] bytes) throws IOException {
    names.add(name);
    ZipArchiveEntry entry = new ZipArchiveEntry(name);
    entry.setTime(TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
    out.putArchiveEntry(entry);
    out.write(bytes);
    out.closeArchiveEntry();
  }

  /** Adds a jar, or a folder of classes. */
  void merge(Path source) throws IOException {
    if (Files.isDirectory(source)) {
      try (Stream<Path> tree = Files.walk(source)) {
        for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
          String name = source.relativize(file).toString();
          if (!handle(source, name, () -> Files.readAllBytes(file))) {
            put(name, Files.readAllBytes(file));
          }
        }
      }
      return;
    }
    try (ZipFile jar = ZipFile.builder().setPath(source).get()) {
      for (ZipArchiveEntry entry : Collections.list(jar.getEntriesInPhysicalOrder())) {
        if (!entry.isDirectory() && !handle(source, entry.getName(), () -> read(jar, entry))) {
          names.add(entry.getName());
          out.addRawArchiveEntry(entry, jar.getRawInputStream(entry));
        }
      }
    }
  }

  private static byte[] read(ZipFile jar, ZipArchiveEntry entry) throws IOException {
    try (InputStream in = jar.getInputStream(entry)) {
      return in.readAllBytes();
    }
  }

  /** Says whether it has dealt with the entry, which is otherwise to be copied unchanged. */
  private boolean handle(Path source, String name, Content content) throws IOException {
    if (name.startsWith(SERVICES)) {
      new String(content.read(), UTF_8)
          .lines()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .map(relocation::map)
          .forEach(
              services.computeIfAbsent(
                      SERVICES + relocation.map(name.substring(SERVICES.length())),
                      key -> new LinkedHashSet<>())
                  ::add);
      return true;
    }
    String target =
        LICENCE.matcher(name).matches()
            ? "META-INF/licenses/" + source.getFileName() + "/" + name.replace("META-INF/", "")
            : relocation.map(name);
    if (DROPPED.matcher(name).matches() || names.contains(target)) {
      return true;
    }
    Optional<byte[]> rewritten =
        name.endsWith(".class") ? rewrite(name, content) : Optional.empty();
    if (rewritten.isEmpty() && target.equals(name)) {
      return false;
    }
    put(target, rewritten.isPresent() ? rewritten.get() : content.read());
    return true;
  }

  private Optional<byte[]> rewrite(String name, Content content) throws IOException {
    try {
      return relocation.rewrite(content.read());
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException(name + " is damaged, or was compiled for too new a Java", e);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      for (Map.Entry<String, Set<String>> service : services.entrySet()) {
        put(service.getKey(), (String.join("\n", service.getValue()) + "\n").getBytes(UTF_8));
      }
    }
  }
}
