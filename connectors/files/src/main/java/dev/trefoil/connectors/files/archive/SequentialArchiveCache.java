package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.support.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * An archive that can only be read from its start, such as a {@code .tar.gz}, made fit for reading
 * its entries one by one in linear time.
 *
 * <p>A stream that is closed is parked, and the next reader of a later offset goes on with it. That
 * serves entries that are read in the order in which they are stored. In any other order, once the
 * bytes skipped are several times the archive's size, it is copied to one nameless temporary file.
 *
 * @param id tells archives apart, also after they have travelled to a worker
 * @param size exact
 */
record SequentialArchiveCache(ByteSource archive, UUID id, long size) implements ByteSource {
  private static final int PASSES_BEFORE_COPY = 8;
  private static final int MAX_PARKED = 6;
  private static final int MAX_ARCHIVES = 64;

  /** Both are the oldest first, and guarded by the class. */
  private static final List<Cursor> PARKED = new ArrayList<>();

  private static final Map<UUID, History> HISTORIES = new LinkedHashMap<>(16, 0.75f, true);

  @Override
  public String name() {
    return archive.name();
  }

  @Override
  public boolean seekable() {
    return false;
  }

  @Override
  public InputStream open(long offset) throws IOException {
    History history = history(id);
    FileChannel copy = history.copyIfDue(this);
    if (copy != null) {
      return read(copy, offset);
    }
    Cursor parked = unpark(id, offset);
    long skipped = offset - (parked == null ? 0 : parked.position);
    history.skipped.addAndGet(skipped);
    InputStream in = BlockStream.after(skipped, parked == null ? archive.open(0) : parked.in);
    return new Cursor(id, in, offset);
  }

  private static InputStream read(FileChannel copy, long offset) {
    return new BlockStream() {
      private long position = offset;

      @Override
      protected int readBlock(byte[] target, int from, int length) throws IOException {
        int read = copy.read(ByteBuffer.wrap(target, from, length), position);
        position += Math.max(0, read);
        return read;
      }
    };
  }

  private static synchronized History history(UUID id) {
    History history = HISTORIES.computeIfAbsent(id, key -> new History());
    if (HISTORIES.size() > MAX_ARCHIVES) {
      // Its copy may still be read. The channel closes itself when nothing refers to it.
      HISTORIES.remove(HISTORIES.keySet().iterator().next());
    }
    return history;
  }

  private static synchronized @Nullable Cursor unpark(UUID id, long offset) {
    Cursor nearest =
        PARKED.stream()
            .filter(cursor -> cursor.id.equals(id) && cursor.position <= offset)
            .max(Comparator.comparingLong(cursor -> cursor.position))
            .orElse(null);
    PARKED.remove(nearest);
    return nearest;
  }

  private static synchronized void park(Cursor cursor) throws IOException {
    PARKED.add(cursor);
    if (PARKED.size() > MAX_PARKED) {
      PARKED.remove(0).in.close();
    }
  }

  private static final class History {
    final AtomicLong skipped = new AtomicLong();
    private @Nullable FileChannel copy;

    synchronized @Nullable FileChannel copyIfDue(SequentialArchiveCache source) throws IOException {
      // An interrupted reader closes the channel for all.
      if ((copy == null || !copy.isOpen()) && skipped.get() > PASSES_BEFORE_COPY * source.size) {
        FileChannel channel =
            FileChannel.open(
                Files.createTempFile("trefoil-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try (InputStream in = source.archive.open(0)) {
          in.transferTo(Channels.newOutputStream(channel));
        } catch (IOException e) {
          channel.close();
          throw e;
        }
        copy = channel;
      }
      return copy;
    }
  }

  private static final class Cursor extends BlockStream {
    final UUID id;
    final InputStream in;
    long position;
    private boolean sound = true;
    private boolean closed;

    Cursor(UUID id, InputStream in, long position) {
      this.id = id;
      this.in = in;
      this.position = position;
    }

    @Override
    protected int readBlock(byte[] target, int from, int length) throws IOException {
      if (closed) {
        throw new IOException("the stream is closed");
      }
      sound = false;
      int read = in.read(target, from, length);
      sound = read >= 0;
      position += Math.max(0, read);
      return read;
    }

    @Override
    public void close() throws IOException {
      if (closed) {
        return;
      }
      closed = true;
      if (sound) {
        park(this);
      } else {
        in.close();
      }
    }
  }
}
