package dev.trefoil.connectors.files.source;

import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Adds the file's name to each record, as its last field. */
final class FileNameReader implements RecordReader {
  private final RecordReader reader;
  private final CtlRecord named;
  private final String name;

  FileNameReader(RecordReader reader, RecordType fields, String name) {
    this.reader = reader;
    this.named = new CtlRecord(fields);
    this.name = name;
  }

  @Override
  public boolean next() throws IOException {
    return reader.next();
  }

  @Override
  public CtlRecord record() {
    CtlRecord record = reader.record();
    int size = record.type().size();
    for (int i = 0; i < size; i++) {
      named.copySlot(i, record, i);
    }
    named.setSlot(size, name);
    return named;
  }

  @Override
  public @Nullable String problem() {
    return reader.problem();
  }

  @Override
  public String locationPrefix() {
    return reader.locationPrefix();
  }

  @Override
  public long locationNumber() {
    return reader.locationNumber();
  }

  @Override
  public String rawText() {
    return reader.rawText();
  }

  @Override
  public long bytesRead() {
    return reader.bytesRead();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
