package dev.trefoil.connectors.files.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.io.ByteRange;
import dev.trefoil.connectors.files.io.MemoryFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file as UTF-8, whatever it was saved in, with its first MiB at hand. */
public final class DecodedText {
  private static final int HEAD_SIZE = 1 << 20;
  private static final int PIECE_SIZE = 128 * 1024;
  private static final byte[] MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private final ByteSource source;
  private final byte[] head;
  private final ByteRange all;
  private final List<String> warnings;

  private final Charset charset;
  private final boolean marked;

  private DecodedText(
      ByteSource source, byte[] head, List<String> warnings, Charset charset, boolean marked)
      throws IOException {
    this.charset = charset;
    this.marked = marked;
    this.source = source;
    this.head = head;
    this.warnings = warnings;
    int start = 0;
    while (Arrays.equals(
        head, start, Math.min(start + MARK.length, head.length), MARK, 0, MARK.length)) {
      start += MARK.length;
    }
    all =
        new ByteRange(start, isComplete() ? head.length : Math.max(head.length, source.size()), 1);
  }

  /**
   * Decides on the encoding: that of a byte-order mark, or else the one given, or else the one that
   * the first MiB suggests.
   *
   * @throws InputException if the file is not text
   */
  public static DecodedText of(ByteSource source, @Nullable String encoding) throws IOException {
    byte[] head = readHead(source);
    Encodings.refuseOtherFormats(source.name(), head);
    List<String> warnings = List.of();
    Charset charset = Encodings.marked(head);
    boolean marked = charset != null;
    if (charset == null) {
      charset = encoding == null ? null : Encodings.named(encoding);
      if (charset == null || charset.equals(StandardCharsets.UTF_16)) {
        Charset wide = Encodings.wide(head);
        charset = wide != null ? wide : charset;
      }
    }
    boolean codePage = charset == null && Encodings.isCodePage(head, head.length < HEAD_SIZE);
    if (charset == null && Encodings.isBinary(head, codePage)) {
      throw new InputException(
          source.name(), "the file holds binary data; if it is text after all, set encoding");
    }
    if (codePage) {
      charset = Charset.forName("windows-1252");
      warnings =
          List.of(
              "the file is not UTF-8, so it is read as Windows-1252; set encoding if it is another");
    }
    if (charset == null || charset.equals(UTF_8)) {
      return new DecodedText(source, head, warnings, UTF_8, marked);
    }
    ByteSource decoded = new TranscodedSource(source, charset.name());
    return new DecodedText(decoded, readHead(decoded), warnings, charset, marked);
  }

  /** The same file, of which only a start is to be read. */
  public DecodedText shortened(ByteSource start) throws IOException {
    return new DecodedText(start, readHead(start), warnings, charset, marked);
  }

  private static byte[] readHead(ByteSource source) throws IOException {
    byte[] head = new byte[(int) Math.min(HEAD_SIZE - 1, Math.max(0, source.size())) + 1];
    int filled = 0;
    try (InputStream in = source.open(0)) {
      while (filled < HEAD_SIZE) {
        if (filled == head.length) {
          head = Arrays.copyOf(head, Math.min(HEAD_SIZE, 4 * filled));
        }
        int read = in.read(head, filled, Math.min(PIECE_SIZE, head.length - filled));
        if (read < 0) {
          return Arrays.copyOf(head, filled);
        }
        filled += read;
      }
    }
    return head;
  }

  /** The file in UTF-8. A byte that its encoding does not have is one that UTF-8 does not. */
  public ByteSource source() {
    return source;
  }

  /** The encoding that the file was saved in. */
  public Charset charset() {
    return charset;
  }

  /** Whether the file starts with a byte-order mark. */
  public boolean isMarked() {
    return marked;
  }

  /** The text after the byte-order mark. */
  public ByteRange all() {
    return all;
  }

  /** The first MiB of {@link #source}. */
  public ByteSource head() {
    return new MemoryFile(head, source.name());
  }

  /** The part of a split that lies in the {@link #head}. */
  public ByteRange inHead(ByteRange split) {
    return new ByteRange(Math.min(split.start(), head.length), head.length, split.firstLine());
  }

  /** Whether the head is the whole file. */
  public boolean isComplete() {
    return head.length < HEAD_SIZE;
  }

  /** The whole file, from memory if it is there. */
  public ByteSource nearest() {
    return isComplete() ? head() : source;
  }

  /** Without the file's name. */
  public List<String> warnings() {
    return warnings;
  }
}
