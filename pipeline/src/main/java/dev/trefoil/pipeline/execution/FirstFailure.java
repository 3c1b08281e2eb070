package dev.trefoil.pipeline.execution;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The earliest failure that a task has heard of, so that the units after it can stop. Tasks in the
 * launcher's process share it in memory, and remote workers through a file in the run's folder.
 *
 * <p>It only saves work: the failure that is reported comes from the units' results. So it does no
 * harm if the file is lost, or holds a later failure than the first.
 */
final class FirstFailure {
  private static final long POLL_NANOS = Duration.ofSeconds(1).toNanos();

  /** The file holds a checksum of the rest, the stage, the unit, and then the message. */
  private static final int HEADER = Long.BYTES + Integer.BYTES + Long.BYTES;

  private final AtomicReference<@Nullable UnitFailure> known;
  private final @Nullable String file;
  private volatile long lastPoll = System.nanoTime() - POLL_NANOS;

  FirstFailure(Workspace workspace) {
    Optional<LaunchedRun> launched = LaunchedRun.of(workspace);
    known = launched.isPresent() ? launched.get().firstFailure : new AtomicReference<>();
    file = launched.isPresent() ? null : workspace.scratch() + "/first-failure";
  }

  /** A failure that makes the work of a unit pointless. */
  Optional<UnitFailure> before(UnitId unit) {
    if (file != null && System.nanoTime() - lastPoll >= POLL_NANOS) {
      lastPoll = System.nanoTime();
      read(file).ifPresent(this::keepIfEarlier);
    }
    return Optional.ofNullable(known.get()).filter(failure -> failure.precedes(unit));
  }

  void announce(UnitFailure failure) {
    if (file != null) {
      read(file).ifPresent(this::keepIfEarlier);
    }
    if (keepIfEarlier(failure) && file != null) {
      write(failure, file);
    }
  }

  private boolean keepIfEarlier(UnitFailure failure) {
    return failure.equals(
        known.updateAndGet(old -> old == null || failure.precedes(old.unit()) ? failure : old));
  }

  private static void write(UnitFailure failure, String file) {
    byte[] message = failure.message().getBytes(UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(HEADER + message.length).position(Long.BYTES);
    bytes.putInt(failure.unit().stage()).putLong(failure.unit().unit()).put(message);
    bytes.putLong(0, checksum(bytes.array()));
    try (OutputStream out = FileSystem.of(file).create(file)) {
      out.write(bytes.array());
    } catch (IOException e) {
      LoggerFactory.getLogger(FirstFailure.class).debug("cannot tell other workers to stop", e);
    }
  }

  /** Empty too while another worker is writing the file. */
  private static Optional<UnitFailure> read(String file) {
    byte[] all;
    try {
      Optional<ByteSource> source = FileSystem.of(file).find(file);
      if (source.isEmpty()) {
        return Optional.empty();
      }
      try (InputStream in = source.get().open(0)) {
        all = in.readAllBytes();
      }
    } catch (IOException e) {
      return Optional.empty();
    }
    ByteBuffer bytes = ByteBuffer.wrap(all);
    if (all.length < HEADER || bytes.getLong() != checksum(all)) {
      return Optional.empty();
    }
    UnitId unit = new UnitId(bytes.getInt(), bytes.getLong());
    return Optional.of(new UnitFailure(unit, new String(all, HEADER, bytes.remaining(), UTF_8)));
  }

  private static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, Long.BYTES, bytes.length - Long.BYTES);
    return crc.getValue();
  }
}
