package dev.trefoil.connectors.files.archive;

import static dev.trefoil.connectors.files.Fixtures.file;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.Fixtures;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.connectors.files.io.MemoryFile;
import dev.trefoil.connectors.files.json.JsonInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class CompressionTest {
  private static final List<Compression> KINDS =
      List.of(Compression.GZIP, Compression.BZIP2, Compression.XZ, Compression.ZSTD);

  static byte[] pack(Compression kind, byte[]... members) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] member : members) {
      try (OutputStream out = kind.compress(all)) {
        out.write(member);
      }
    }
    return all.toByteArray();
  }

  private static byte[] pack(Compression kind, String... members) throws IOException {
    return pack(kind, Stream.of(members).map(text -> text.getBytes(UTF_8)).toArray(byte[][]::new));
  }

  private static String unpack(byte[] bytes) throws IOException {
    return new String(
        Fixtures.bytes(Archives.expand(new MemoryFile(bytes, "in.gz"), null).get(0)), UTF_8);
  }

  @Test
  void membersThatAreJoinedAreOneFileWhateverItsName() throws IOException {
    for (Compression kind : KINDS) {
      ByteSource plain =
          Archives.expand(file(pack(kind, "", "n\n", "1\n", "", "2\n", "")), null).get(0);
      assertThat(plain.seekable()).isFalse();
      assertThat(
              Fixtures.read(
                  Fixtures.travel(plain, ByteSource.class),
                  CsvOptions.DEFAULT,
                  Fixtures.strings("n")))
          .extracting(Fixtures.Row::raw)
          .containsExactly("1", "2");
    }
    byte[] gzip = pack(Compression.GZIP, "a", "b");
    assertThat(new GZIPInputStream(new ByteArrayInputStream(gzip))).hasContent("ab");
    assertThat(unpack(Arrays.copyOf(gzip, 1024))).isEqualTo("ab");
  }

  @Test
  void aFileThatIsCutInsideAMemberIsAnError() throws IOException {
    for (Compression kind : KINDS) {
      byte[] whole = pack(kind, "first\n", "second\n");
      int boundary = pack(kind, "first\n").length;
      for (int length = 0; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        if (length != boundary) {
          assertThatThrownBy(() -> unpack(cut))
              .as("%s cut to %d", kind, length)
              .isInstanceOf(InputException.class)
              .hasMessageContainingAll("in.gz", "truncated");
        }
      }
    }
  }

  @Test
  void aChangedBitIsAnErrorOrChangesNothing() throws IOException {
    for (Compression kind : KINDS) {
      byte[] whole = pack(kind, "first\n", "second\n");
      for (int at = 0; at < whole.length; at++) {
        byte[] damaged = whole.clone();
        damaged[at] ^= (byte) (1 << at % 8);
        try {
          assertThat(unpack(damaged)).as("%s changed at %d", kind, at).isEqualTo("first\nsecond\n");
        } catch (InputException e) {
          assertThat(e).hasMessageContaining("corrupt");
        }
      }
    }
  }

  @Test
  void zstdMayHaveTheLongestWindowAndStartWithAnyFrameToSkip() throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    try (ZstdOutputStream out = new ZstdOutputStream(frame)) {
      out.setLong(27).write("a,b\n".getBytes(UTF_8));
    }
    byte[] packed = frame.toByteArray();
    // The sixth byte gives the window, as 2 to the power of 10 and its upper five bits.
    assertThat(packed[5]).isEqualTo((byte) (17 << 3));
    packed[5] = (byte) (21 << 3);
    assertThat(unpack(packed)).isEqualTo("a,b\n");
    for (int kind = 0; kind < 16; kind++) {
      ByteBuffer file = ByteBuffer.allocate(11 + packed.length).order(ByteOrder.LITTLE_ENDIAN);
      file.putInt(0x184d2a50 + kind).putInt(3).put(new byte[3]).put(packed);
      assertThat(unpack(file.array())).isEqualTo("a,b\n");
    }
  }

  @Test
  void aWrongChecksumAfterTheFirstMebibyteFailsTheReader() throws IOException {
    byte[] packed = pack(Compression.GZIP, "[" + "{},".repeat(400_000) + "{}]");
    packed[packed.length - 5] ^= 1;
    ByteSource plain = Archives.expand(file(packed), null).get(0);
    assertThatThrownBy(() -> Fixtures.read(new JsonInput(100), plain, Fixtures.strings("a")))
        .hasMessageStartingWith("in.csv: the gzip data is truncated or corrupt");
  }

  @Test
  void theSuffixChoosesWhenWritingAndTheContentWhenReading() throws IOException {
    assertThat(
            Stream.of("a.csv.GZ", "a.bz2", "a.xz", "a.zst", "a.zstd", "a.gz.csv")
                .map(Compression::ofName))
        .containsExactly(
            Compression.GZIP,
            Compression.BZIP2,
            Compression.XZ,
            Compression.ZSTD,
            Compression.ZSTD,
            Compression.NONE);
    ByteSource text = file("BZh9,PK,and more\n");
    assertThat(Archives.expand(text, null)).containsExactly(text);
    assertThat(unpack("a,b\n1,2\n".getBytes(UTF_8))).isEqualTo("a,b\n1,2\n");
  }
}
