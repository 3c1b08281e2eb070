package dev.trefoil.connectors.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.FilePart;
import dev.trefoil.connectors.api.InputFile;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.RecordReader;
import dev.trefoil.connectors.api.Source;
import dev.trefoil.connectors.api.SourceContext;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

/** What every {@link FileFormat} must do. A format's test extends it, and gives a file. */
public abstract class FileFormatContract extends SourceContract {
  protected abstract FileFormat format();

  /** A source of one file in the format, for an example. */
  protected final Source sourceOf(ByteSource file, RecordType fields) {
    return new SingleFileSource(format().defaultInput(), file, fields);
  }

  @Test
  void isRegisteredWithItsSuffixes() {
    assertThat(ServiceLoader.load(FileFormat.class).stream().map(found -> found.get().name()))
        .containsOnlyOnce(format().name());
    assertThat(format().suffixes())
        .isNotEmpty()
        .allMatch(suffix -> suffix.matches("[.][a-z0-9.]+"));
  }

  @Test
  void doesNotRecognizeNoise() {
    byte[] noise = new byte[4096];
    new Random(1).nextBytes(noise);
    assertThat(format().recognizes(noise)).isFalse();
    assertThat(format().recognizes(new byte[0])).isFalse();
  }

  private record SingleFileSource(InputFormat format, ByteSource file, RecordType fields)
      implements Source {
    @Override
    public List<Split> plan(SourceContext context) throws IOException {
      InputFile opened = format.open(file, fields, Settings.DEFAULT);
      assertThat(opened.mismatches(fields, false)).isEmpty();
      return List.of(opened);
    }

    @Override
    public RecordReader open(Split split, ReadRequest request) throws IOException {
      return ((FilePart) split).read(request);
    }
  }
}
