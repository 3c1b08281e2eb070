package dev.trefoil.connectors.support;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The receipt of a sink that sends messages: a staged file, in which each is its length in four
 * bytes and then its body.
 *
 * @param path where no file is if there is no message
 */
public record MessageFile(String path, long messages) implements Serializable {
  private static final int BUFFER_SIZE = 1 << 16;

  /** Turns records into messages, on one thread. */
  public interface Encoder {
    /** Appends a record's message, or throws {@link CtlError}. */
    void encode(CtlRecord record, ByteSink body);
  }

  /** Takes the bodies of messages. */
  public interface Receiver {
    void accept(byte[] body) throws IOException;
  }

  /** A writer to a new file in a staging folder. */
  public static SinkWriter<MessageFile> writer(String folder, Encoder encoder) {
    return new FileWriter(Workspace.newFileIn(folder), encoder);
  }

  /** As {@link Sink#dryRunEncoder}. */
  public static RecordEncoder dryRunEncoder(Encoder encoder) {
    ByteSink body = new ByteSink(BUFFER_SIZE);
    return new RecordEncoder() {
      @Override
      public void write(CtlRecord record) {
        body.resize(0);
        encoder.encode(record, body);
      }

      @Override
      public void flush() {}
    };
  }

  /** The paths of those that have messages. */
  public static List<String> paths(List<MessageFile> files) {
    return files.stream().filter(file -> file.messages > 0).map(MessageFile::path).toList();
  }

  /** Reads the messages of files, in order. */
  public static void read(List<String> paths, Receiver receiver) throws IOException {
    for (String path : paths) {
      ByteSource file =
          FileSystem.of(path).find(path).orElseThrow(() -> new NoSuchFileException(path));
      try (DataInputStream in =
          new DataInputStream(new BufferedInputStream(file.open(0), BUFFER_SIZE))) {
        for (long left = file.size(); left > 0; ) {
          byte[] body = new byte[in.readInt()];
          in.readFully(body);
          receiver.accept(body);
          left -= Integer.BYTES + body.length;
        }
      }
    }
  }

  private static final class FileWriter implements SinkWriter<MessageFile> {
    private final String path;
    private final Encoder encoder;
    private final ByteSink body = new ByteSink(BUFFER_SIZE / 8);
    private @Nullable DataOutputStream out;
    private long messages;

    FileWriter(String path, Encoder encoder) {
      this.path = path;
      this.encoder = encoder;
    }

    @Override
    public void write(CtlRecord record) throws IOException {
      body.resize(0);
      encoder.encode(record, body);
      if (out == null) {
        out =
            new DataOutputStream(
                new BufferedOutputStream(FileSystem.of(path).create(path), BUFFER_SIZE));
      }
      out.writeInt(body.size());
      // In pieces, because a stream over a channel copies all that it is given to native memory.
      for (int at = 0; at < body.size(); at += BUFFER_SIZE) {
        out.write(body.array(), at, Math.min(BUFFER_SIZE, body.size() - at));
      }
      messages++;
    }

    @Override
    public MessageFile finish() throws IOException {
      close();
      return new MessageFile(path, messages);
    }

    @Override
    public void close() throws IOException {
      OutputStream open = out;
      out = null;
      if (open != null) {
        open.close();
      }
    }
  }
}
