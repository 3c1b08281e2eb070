package dev.trefoil.lang.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class Utf8Test {
  /** The bytes at the edges of the ranges that UTF-8 tells apart, between runs of ASCII. */
  @Provide
  Arbitrary<byte[]> sequences() {
    Arbitrary<String> lead =
        Arbitraries.of("7f", "80", "c1", "c2", "df", "e0", "ed", "ef", "f0", "f4", "f5");
    Arbitrary<List<String>> tail =
        Arbitraries.of("80", "8f", "90", "9f", "a0", "bf", "c0").list().ofMaxSize(3);
    Arbitrary<String> ascii = Arbitraries.integers().between(0, 12).map("61"::repeat);
    return Combinators.combine(ascii, lead, tail, ascii)
        .as(
            (before, first, rest, after) ->
                HexFormat.of().parseHex(before + first + String.join("", rest) + after));
  }

  @Property(seed = "5", tries = 5000)
  void acceptsWhatTheJdkDecodesWithoutLoss(@ForAll("sequences") byte[] bytes) {
    boolean valid = Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);
    byte[] surrounded = new byte[bytes.length + 12];
    Arrays.fill(surrounded, (byte) 0x80);
    System.arraycopy(bytes, 0, surrounded, 1, bytes.length);
    assertThat(Utf8.isValid(bytes, 0, bytes.length)).isEqualTo(valid);
    assertThat(Utf8.isValid(surrounded, 1, bytes.length + 1)).isEqualTo(valid);
  }
}
