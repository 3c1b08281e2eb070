package dev.trefoil.connectors.files.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.support.BlockStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketException;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadFaultsTest {
  /** Fails once, after so many reads of all its streams together. */
  private record Dropping(byte[] bytes, AtomicLong left) implements ByteSource {
    @Override
    public String name() {
      return "remote";
    }

    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public InputStream open(long offset) {
      InputStream in = new ByteArrayInputStream(bytes, (int) offset, bytes.length);
      return new BlockStream() {
        @Override
        protected int readBlock(byte[] target, int from, int length) throws IOException {
          if (left.getAndDecrement() == 0) {
            throw new SocketException("Connection reset");
          }
          return in.read(target, from, Math.min(length, 700));
        }
      };
    }
  }

  @ParameterizedTest
  @CsvSource({"GZIP,", "BZIP2,", "XZ,", "ZSTD,", "NONE,zip", "NONE,tar", "GZIP,tar", "ZSTD,zip"})
  void aDroppedConnectionAtAnyReadIsNotCalledCorruption(Compression kind, String archive)
      throws IOException {
    byte[] content = new byte[3000];
    new Random(1).nextBytes(content);
    byte[] packed = CompressionTest.pack(kind, archived(archive, content));
    AtomicLong unlimited = new AtomicLong(Long.MAX_VALUE);
    assertThat(read(new Dropping(packed, unlimited))).isEqualTo(content);
    long reads = Long.MAX_VALUE - unlimited.get();

    assertThat(reads).isGreaterThan(4);
    for (long read = 0; read < reads; read++) {
      Dropping source = new Dropping(packed, new AtomicLong(read));
      assertThatThrownBy(() -> read(source))
          .as("read %d", read)
          .isInstanceOf(SocketException.class);
    }
  }

  private static byte[] read(ByteSource source) throws IOException {
    return Fixtures.bytes(Archives.expand(source, null).get(0));
  }

  private static byte[] archived(String archive, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if ("zip".equals(archive)) {
      try (ZipWriter zip = new ZipWriter(bytes)) {
        zip.entry("a").write(content);
      }
    } else if ("tar".equals(archive)) {
      try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
        TarArchiveEntry entry = new TarArchiveEntry("a");
        entry.setSize(content.length);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    } else {
      bytes.write(content);
    }
    return bytes.toByteArray();
  }
}
