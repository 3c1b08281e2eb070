package dev.trefoil.beam.run;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.files.io.LocalFileSystem;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The local disk under one folder, where a test hears of each step of a commit and may fail it. */
public final class WatchedFileSystem implements FileSystem {
  private static volatile @Nullable Watch current;

  private final FileSystem disk = new LocalFileSystem();

  /** Hears what is about to be done, or has just been, and to which file. */
  interface StepListener {
    void step(String what, String path) throws IOException;
  }

  private record Watch(String folder, StepListener listener) {}

  static Closeable watch(Path folder, StepListener listener) {
    current = new Watch(folder.toString(), listener);
    return () -> current = null;
  }

  private static void step(String what, String path) throws IOException {
    Watch watch = current;
    if (watch != null) {
      watch.listener().step(what, path);
    }
  }

  @Override
  public boolean accepts(String path) {
    Watch watch = current;
    return watch != null && path.startsWith(watch.folder());
  }

  @Override
  public OutputStream stage(String staged, String target) throws IOException {
    step("stage", target);
    return disk.stage(staged, target);
  }

  @Override
  public void prepare(String staged, String target) throws IOException {
    step("prepare", target);
    disk.prepare(staged, target);
  }

  @Override
  public void publish(String staged, String target) throws IOException {
    step("publish", target);
    disk.publish(staged, target);
    step("published", target);
  }

  @Override
  public void clear(String folder, Predicate<String> names) throws IOException {
    step("clear", folder);
    disk.clear(folder, names);
  }

  @Override
  public Optional<ByteSource> find(String path) throws IOException {
    step("find", path);
    return disk.find(path);
  }

  @Override
  public List<ByteSource> match(FilePath pattern) throws IOException {
    return disk.match(pattern);
  }

  @Override
  public List<String> list(String folder, String prefix) throws IOException {
    return disk.list(folder, prefix);
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return disk.create(path);
  }

  @Override
  public Closeable claim(String folder) throws IOException {
    return disk.claim(folder);
  }

  @Override
  public Optional<Closeable> takeOver(String folder) throws IOException {
    return disk.takeOver(folder);
  }
}
