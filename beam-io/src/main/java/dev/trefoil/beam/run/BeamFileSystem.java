package dev.trefoil.beam.run;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.support.StagingMarks;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.EmptyMatchTreatment;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.io.fs.MoveOptions.StandardMoveOptions;
import org.apache.beam.sdk.io.fs.ResourceId;
import org.apache.beam.sdk.util.MimeTypes;

/** The file systems that are registered with Beam, such as object stores. */
public final class BeamFileSystem implements FileSystem {
  /** Registers them when the first remote path is met, so that a local run does not pay for it. */
  private static final class Registration {
    static {
      // Beam does this when a pipeline starts, which is after its inputs have been looked for.
      FileSystems.registerFileSystemsOnce(
          org.apache.beam.sdk.options.PipelineOptionsFactory.create());
    }

    static void ensure() {}
  }

  /** One version of an object, known by its size and time. */
  private record Remote(String name, long size, long modified, boolean seekable)
      implements ByteSource {
    @Override
    public InputStream open(long offset) throws IOException {
      ReadableByteChannel channel = FileSystems.open(file(name));
      try {
        // As a pattern, a name with a wildcard in it may match other objects, or none.
        if (new BeamFileSystem()
            .match(new FilePath("", name)).stream()
                .anyMatch(now -> now.name().equals(name) && !equals(now))) {
          throw InputException.changed(name, "was changed");
        }
        return streamOf(channel, offset);
      } catch (IOException e) {
        channel.close();
        throw e;
      }
    }

    private InputStream streamOf(ReadableByteChannel channel, long offset) throws IOException {
      InputStream in = Channels.newInputStream(channel);
      if (channel instanceof SeekableByteChannel positioned && seekable) {
        positioned.position(offset);
      } else {
        in.skipNBytes(offset);
      }
      return in;
    }
  }

  @Override
  public List<ByteSource> match(FilePath pattern) throws IOException {
    try {
      return FileSystems.match(pattern.written(), EmptyMatchTreatment.ALLOW).metadata().stream()
          .filter(file -> !file.resourceId().isDirectory())
          .map(BeamFileSystem::source)
          .sorted(Comparator.comparing(ByteSource::name))
          .toList();
    } catch (IllegalArgumentException e) {
      throw new FileUseException("no file system for it is on the class path");
    }
  }

  private static ByteSource source(MatchResult.Metadata file) {
    return new Remote(
        file.resourceId().toString(),
        file.sizeBytes(),
        file.lastModifiedMillis(),
        file.isReadSeekEfficient());
  }

  @Override
  public Optional<ByteSource> find(String path) throws IOException {
    return match(new FilePath("", path)).stream().findFirst();
  }

  @Override
  public List<String> list(String folder, String prefix) throws IOException {
    // Object stores have no folders, so only the files in one show that it is there.
    List<ByteSource> files = new ArrayList<>(match(new FilePath("", folder + "/" + prefix + "*")));
    files.addAll(match(new FilePath("", folder + "/" + prefix + "*/*")));
    return files.stream()
        .map(ByteSource::name)
        .filter(name -> name.startsWith(folder + "/"))
        .map(name -> name.substring(folder.length() + 1).replaceFirst("/.*", ""))
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public boolean isFallback() {
    return true;
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return Channels.newOutputStream(FileSystems.create(file(path), MimeTypes.BINARY));
  }

  @Override
  public void prepare(String staged, String target) {
    // Closing a file of these systems has made it durable.
  }

  @Override
  public void publish(String staged, String target) throws IOException {
    if (find(staged).isPresent()) {
      FileSystems.rename(List.of(file(staged)), List.of(file(target)));
    } else if (find(target).isEmpty()) {
      throw new NoSuchFileException(staged);
    }
  }

  /**
   * These systems have no locks, so what a killed run leaves cannot be told from a live run's
   * files.
   */
  @Override
  public Closeable claim(String folder) throws IOException {
    find(folder);
    return () -> {
      if (!StagingMarks.isNeeded(folder)) {
        clear(folder, name -> true);
      }
    };
  }

  @Override
  public void clear(String folder, Predicate<String> names) throws IOException {
    FileSystems.delete(
        match(new FilePath("", folder + "/*")).stream()
            .map(source -> file(source.name()))
            .filter(file -> names.test(file.getFilename()))
            .toList(),
        StandardMoveOptions.IGNORE_MISSING_FILES);
  }

  private static ResourceId file(String path) {
    return FileSystems.matchNewResource(path, false);
  }

  @Override
  public boolean accepts(String path) {
    boolean remote = FileSystem.isRemote(path);
    if (remote) {
      Registration.ensure();
    }
    return remote;
  }
}
