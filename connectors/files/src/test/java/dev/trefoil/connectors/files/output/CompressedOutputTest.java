package dev.trefoil.connectors.files.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.files.archive.Segment;
import dev.trefoil.connectors.files.archive.SegmentWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressedOutputTest {
  @TempDir Path folder;

  /** What a reader sees that stops after one member, and verifies it. */
  static byte[] firstMember(Compression kind, byte[] file) throws IOException {
    InputStream in = new ByteArrayInputStream(file);
    return switch (kind) {
      case NONE -> file;
      case GZIP -> new GzipCompressorInputStream(in).readAllBytes();
      case BZIP2 -> new BZip2CompressorInputStream(in).readAllBytes();
      case XZ -> new XZCompressorInputStream(in).readAllBytes();
      case ZSTD -> Zstd.decompressFrame(file);
    };
  }

  @ParameterizedTest
  @EnumSource
  void partsOfAnySizeAreOneMember(Compression kind) throws IOException {
    for (int[] sizes : new int[][] {{}, {1}, {300, 1_100_000, 7, 70_000}}) {
      ByteArrayOutputStream plain = new ByteArrayOutputStream();
      byte[] file = written(kind, sizes, plain);
      assertThat(Arrays.mismatch(firstMember(kind, file), plain.toByteArray())).isEqualTo(-1);
    }
  }

  @Test
  void pastTheLimitTheFirstMemberHoldsRecordsAndNothingIsLost() throws IOException {
    int[] sizes = new int[36];
    Arrays.setAll(sizes, i -> i % 4 < 2 ? 8 << 20 : 100);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    byte[] file = written(Compression.ZSTD, sizes, plain);

    assertThat(firstMember(Compression.ZSTD, file).length).isBetween(8 << 20, 9 << 20);
    try (InputStream in = Compression.ZSTD.decompress(new ByteArrayInputStream(file), "out")) {
      assertThat(Arrays.mismatch(in.readAllBytes(), plain.toByteArray())).isEqualTo(-1);
    }
  }

  private byte[] written(Compression kind, int[] sizes, OutputStream plain) throws IOException {
    Random random = new Random(sizes.length);
    Path staged = folder.resolve("parts");
    List<Part> parts = new ArrayList<>();
    plain.write('[');
    try (OutputStream file = Files.newOutputStream(staged)) {
      CountingStream out = new CountingStream(file);
      for (int size : sizes) {
        byte[] bytes = new byte[size];
        for (int at = 0; at < size; at += 1 + random.nextInt(500)) {
          bytes[at] = (byte) random.nextInt();
        }
        long offset = out.count();
        SegmentWriter writer = new SegmentWriter(kind, out);
        writer.write(bytes, 0, size / 2);
        writer.write(bytes, size / 2, size - size / 2);
        Segment segment = writer.finish();
        plain.write(new byte[] {','}, 0, parts.isEmpty() ? 0 : 1);
        plain.write(bytes);
        parts.add(new Part(staged.toString(), offset, out.count() - offset, 1, segment, ""));
      }
    }
    plain.write(']');
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    new OutputContent(new Bracketed(), kind, parts).writeTo(file);
    return file.toByteArray();
  }
}
