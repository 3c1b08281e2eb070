package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.Archives;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.support.LocalPaths;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file, the shards of one, or an entry of a zip file. */
public record FileDestination(FilePath path, int shards) implements Destination {
  @Override
  public Optional<String> identity() {
    return Optional.of(place(path));
  }

  @Override
  public List<String> places() {
    return files().map(FileDestination::place).toList();
  }

  @Override
  public Optional<String> overlap(Destination other) {
    if (!(other instanceof FileDestination rival)) {
      return Optional.empty();
    }
    // Entries may share a zip with each other, but not with a writer of the whole file.
    boolean byEntry = path.entry().isPresent() && rival.path.entry().isPresent();
    Set<String> taken = new HashSet<>();
    rival.files().forEach(file -> taken.add(place(byEntry ? file : file.archive())));
    return files()
        .filter(file -> taken.contains(place(byEntry ? file : file.archive())))
        .map(FilePath::written)
        .findFirst()
        .or(() -> Destination.super.overlap(other));
  }

  private Stream<FilePath> files() {
    return IntStream.range(0, shards).mapToObj(this::shard);
  }

  private static String place(FilePath file) {
    return FilePath.canonical(target(file)) + file.entry().map(entry -> "!/" + entry).orElse("");
  }

  @Override
  public String stagingFolder(Workspace workspace) {
    return workspace.beside(target(shard(0)));
  }

  @Override
  public Compression compression() {
    return Compression.ofName(path.written());
  }

  @Override
  public void probe(RunResources claims) throws IOException {
    for (int i = 0; i < shards; i++) {
      String file = target(shard(i));
      if (path.written().endsWith("/")
          || (!FileSystem.isRemote(file) && Files.isDirectory(Path.of(file)))) {
        throw new FileUseException("it is a folder; name a file in it");
      }
      if (!FileSystem.isRemote(file)
          && Files.exists(Path.of(file))
          && !Files.isWritable(Path.of(file))) {
        throw new FileUseException("it is read-only");
      }
    }
    if (Set.copyOf(places()).size() < shards) {
      throw new FileUseException("two of its shards are links to one file");
    }
    Destination.super.probe(claims);
    for (int i = 0; i < shards && !FileSystem.isRemote(target(path)); i++) {
      String file = target(shard(i));
      // A link may lead a shard to another folder, and only a folder that exists can judge a name.
      claims.folder(claims.workspace().beside(file));
      requireUsableName(Path.of(file));
    }
  }

  @Override
  public void deliver(OutputContent content, Commit commit) throws IOException {
    List<OutputContent> contents = content.shards(shards);
    Map<String, OutputContent> files = new LinkedHashMap<>();
    for (int i = 0; i < shards; i++) {
      FilePath shard = shard(i);
      if (shard.entry().isPresent()) {
        commit.zipEntry(target(shard), shard.entry().get(), contents.get(i));
      } else {
        files.put(target(shard), contents.get(i));
      }
    }
    commit.files(files);
  }

  /** A way to fill it during the run, if it is one local file whose parts are only copied. */
  public Optional<GrowingFile> growing(OutputFormat format, Workspace workspace) {
    String file = target(path);
    return shards > 1
            || path.entry().isPresent()
            || FileSystem.isRemote(file)
            || !compression().joinsSegments()
        ? Optional.empty()
        : Optional.of(
            new GrowingFile(
                new OutputContent(format, compression(), List.of()), this, file, workspace));
  }

  /** Whether all its files, or entries, are there. */
  public boolean exists() throws IOException {
    for (int i = 0; i < shards; i++) {
      String file = target(shard(i));
      Optional<String> entry = shard(i).entry();
      Optional<ByteSource> found = FileSystem.of(file).find(file);
      if (found.isEmpty()
          || (entry.isPresent() && Archives.expand(found.get(), entry.get()).isEmpty())) {
        return false;
      }
    }
    return true;
  }

  /** Otherwise only the rename would find out, after other outputs have been replaced. */
  private static void requireUsableName(Path file) throws IOException {
    try {
      Files.getLastModifiedTime(LocalPaths.real(file), LinkOption.NOFOLLOW_LINKS);
    } catch (NoSuchFileException notYet) {
      // The file system has accepted the name.
    }
  }

  private FilePath shard(int index) {
    return shards == 1
        ? path
        : path.tagged(String.format(Locale.ROOT, "%05d-of-%05d", index, shards));
  }

  /** The file that a symbolic link points at is replaced or made, and the link stays. */
  private static String target(FilePath path) {
    String file = path.archive().resolved();
    if (FileSystem.isRemote(file)) {
      return file;
    }
    Path local = Path.of(file);
    Path folder = local.getParent();
    try {
      return Files.isSymbolicLink(local) || (folder != null && Files.notExists(folder))
          ? LocalPaths.real(local).toString()
          : file;
    } catch (IOException leftToTheProbe) {
      return file;
    }
  }

  @Override
  public String toString() {
    return path.written();
  }
}
