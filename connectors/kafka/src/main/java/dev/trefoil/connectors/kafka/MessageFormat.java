package dev.trefoil.connectors.kafka;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.json.JsonOutput;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.pipeline.output.Part;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Messages as they wait for the end of the run: each is its length and then its bytes.
 *
 * @param json null where a message is the record's only field
 */
record MessageFormat(@Nullable JsonOutput json) implements OutputFormat {
  @Override
  public byte[] header() {
    return new byte[0];
  }

  @Override
  public RecordEncoder encoder(OutputStream target) {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(target));
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    RecordEncoder lines = json == null ? null : json.encoder(line);
    return new RecordEncoder() {
      @Override
      public void write(CtlRecord record) throws IOException {
        byte[] body;
        if (lines == null) {
          body = bytesOf(record);
        } else {
          line.reset();
          lines.write(record);
          lines.flush();
          body = Arrays.copyOf(line.toByteArray(), line.size() - 1);
        }
        out.writeInt(body.length);
        out.write(body);
      }

      @Override
      public void flush() throws IOException {
        out.flush();
      }
    };
  }

  private static byte[] bytesOf(CtlRecord record) {
    Object value = record.get(0);
    if (value == null) {
      throw new CtlError(
          "field '" + record.type().field(0).name() + "' is null, and a message cannot be");
    }
    if (value instanceof String text) {
      ByteSink bytes = new ByteSink(text.length());
      bytes.append(text);
      return bytes.toByteArray();
    }
    return (byte[]) value;
  }

  /** Sends each message of a part, in order. */
  static void send(Part part, TopicProducer producer) throws IOException {
    ByteSource file =
        FileSystem.of(part.file())
            .find(part.file())
            .orElseThrow(() -> new NoSuchFileException(part.file()));
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(file.open(part.offset())))) {
      for (long left = part.records(); left > 0; left--) {
        byte[] body = new byte[in.readInt()];
        in.readFully(body);
        producer.send(body);
      }
    }
  }
}
