package dev.trefoil.pipeline.steps.queues;

import dev.trefoil.connectors.api.Message;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.files.io.LineEncoder;
import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.cells.Printer;
import dev.trefoil.lang.cells.Printers;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Records as they wait to be pushed: each a JSON object, after its length. */
record QueueMessageFormat(RecordType type, Settings settings) implements OutputFormat {
  @Override
  public byte[] header() {
    return new byte[0];
  }

  @Override
  public RecordEncoder encoder(OutputStream out) {
    Printer object = Printers.forJson(type, settings);
    byte[] room = new byte[Integer.BYTES];
    return new LineEncoder(out) {
      @Override
      protected void encode(CtlRecord record, ByteSink line) {
        int start = line.size();
        line.append(room);
        object.print(record, line);
        int length = line.size() - start - room.length;
        if (length > Message.MAX_SIZE) {
          throw new CtlError(
              "a message of " + length + " bytes is larger than the limit of 64 MiB");
        }
        ByteBuffer.wrap(line.array()).putInt(start, length);
      }
    };
  }
}
