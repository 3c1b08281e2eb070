package dev.trefoil.connectors.files.source;

import static java.util.Objects.requireNonNull;

import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the entries of an archive one after another, with one open at a time. */
final class ConcatenatedReader implements RecordReader {
  private final Source source;
  private final Iterator<? extends Split> entries;
  private final ReadRequest request;
  private @Nullable RecordReader reader;
  private long bytesOfEarlierEntries;

  ConcatenatedReader(Source source, List<? extends Split> entries, ReadRequest request) {
    this.source = source;
    this.entries = entries.iterator();
    this.request = request;
  }

  @Override
  public boolean next() throws IOException {
    while (reader == null || !reader.next()) {
      bytesOfEarlierEntries = bytesRead();
      close();
      if (!entries.hasNext()) {
        return false;
      }
      reader = source.open(entries.next(), request);
    }
    return true;
  }

  @Override
  public CtlRecord record() {
    return requireNonNull(reader).record();
  }

  @Override
  public @Nullable String problem() {
    return requireNonNull(reader).problem();
  }

  @Override
  public String locationPrefix() {
    return requireNonNull(reader).locationPrefix();
  }

  @Override
  public long locationNumber() {
    return requireNonNull(reader).locationNumber();
  }

  @Override
  public String rawText() {
    return requireNonNull(reader).rawText();
  }

  @Override
  public long bytesRead() {
    return bytesOfEarlierEntries + (reader == null ? 0 : reader.bytesRead());
  }

  @Override
  public void close() throws IOException {
    RecordReader open = reader;
    reader = null;
    if (open != null) {
      open.close();
    }
  }
}
