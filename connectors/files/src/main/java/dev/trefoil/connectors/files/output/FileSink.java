package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.AssembledFormat;
import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.FinishTask;
import dev.trefoil.connectors.api.IncrementalFinish;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.api.StagingArea;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.files.archive.Archives;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.support.LocalPaths;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.lang.source.Span;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file, the shards of one, or an entry of a zip file. */
record FileSink(OutputFormat format, FilePath path, int shards, Span span)
    implements Sink<StagedParts> {
  @Override
  public Class<StagedParts> receiptType() {
    return StagedParts.class;
  }

  @Override
  public void check(StagingArea staging) throws IOException {
    try {
      requireWritable(staging);
    } catch (IOException e) {
      throw SystemFailure.isBehind(e) ? new SystemFailure(IoFailures.reason(e), e) : e;
    }
  }

  private void requireWritable(StagingArea staging) throws IOException {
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
    if (Set.copyOf(targets()).size() < shards) {
      throw new FileUseException("two of its shards are links to one file");
    }
    staging.folder(stagingFolder(staging.workspace()));
    for (int i = 0; i < shards && !FileSystem.isRemote(target(path)); i++) {
      String file = target(shard(i));
      // A link may lead a shard to another folder, and only a folder that exists can judge a name.
      staging.folder(staging.workspace().beside(file));
      requireUsableName(Path.of(file));
    }
  }

  @Override
  public SinkWriter<StagedParts> open(Workspace workspace) {
    return new PartWriter(format, compression(), shards, stagingFolder(workspace));
  }

  @Override
  public RecordEncoder dryRunEncoder() {
    return format.encoder(OutputStream.nullOutputStream());
  }

  @Override
  public List<FinishTask> finish(List<StagedParts> receipts, Workspace workspace) {
    List<OutputContent> contents = content(StagedParts.all(receipts)).shards(shards);
    List<FinishTask> tasks = new ArrayList<>();
    for (int i = 0; i < shards; i++) {
      FilePath shard = shard(i);
      FileFinish.Share share = new FileFinish.Share(shard.entry().orElse(null), contents.get(i));
      tasks.add(new FileFinish(target(shard), List.of(share), workspace));
    }
    return tasks;
  }

  @Override
  public boolean finishesInParallel() {
    return shards > 1;
  }

  /** Only one local file whose parts are just copied can grow. */
  @Override
  public Optional<IncrementalFinish<StagedParts>> finishIncrementally(Workspace workspace) {
    String file = target(path);
    return shards > 1
            || path.entry().isPresent()
            || FileSystem.isRemote(file)
            || !compression().joinsSegments()
            || format instanceof AssembledFormat
        ? Optional.empty()
        : Optional.of(new GrowingFile(content(List.of()), file, workspace));
  }

  @Override
  public String stagingFolder(Workspace workspace) {
    return workspace.beside(target(shard(0)));
  }

  @Override
  public Optional<Sink<StagedParts>> tagged(String tag) {
    return Optional.of(new FileSink(format, path.tagged(tag), shards, span));
  }

  @Override
  public List<String> targets() {
    return files().map(FileSink::place).toList();
  }

  @Override
  public Optional<String> overlap(Sink<?> other) {
    if (!(other instanceof FileSink rival)) {
      return Optional.empty();
    }
    // Entries may share a zip with each other, but not with a writer of the whole file.
    boolean byEntry = path.entry().isPresent() && rival.path.entry().isPresent();
    if (path.entry().isPresent() == rival.path.entry().isPresent() && isOtherSection(rival)) {
      return Optional.empty();
    }
    Set<String> taken = new HashSet<>();
    rival.files().forEach(file -> taken.add(place(byEntry ? file : file.archive())));
    return files()
        .filter(file -> taken.contains(place(byEntry ? file : file.archive())))
        .map(FilePath::written)
        .findFirst()
        .or(() -> Optional.of(toString()).filter(name -> place(path).equals(place(rival.path))));
  }

  private boolean isOtherSection(FileSink rival) {
    return format instanceof AssembledFormat own
        && rival.format instanceof AssembledFormat theirs
        && own.getClass() == theirs.getClass()
        && own.sectionName().isPresent()
        && theirs.sectionName().isPresent()
        && !own.sectionName().equals(theirs.sectionName());
  }

  private OutputContent content(List<Part> parts) {
    return new OutputContent(format, compression(), parts);
  }

  private Compression compression() {
    return Compression.ofName(path.written());
  }

  private Stream<FilePath> files() {
    return IntStream.range(0, shards).mapToObj(this::shard);
  }

  private static String place(FilePath file) {
    return FilePath.canonical(target(file)) + file.entry().map(entry -> "!/" + entry).orElse("");
  }

  @Override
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
    } catch (IOException leftToTheCheck) {
      return file;
    }
  }

  @Override
  public String toString() {
    return path.written();
  }
}
