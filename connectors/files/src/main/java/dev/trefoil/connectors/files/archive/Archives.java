package dev.trefoil.connectors.files.archive;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.lang.runtime.Display;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sees through compression and archives. Nothing is unpacked, and no name becomes a path. */
public final class Archives {
  private static final int HEAD_SIZE = 512;
  private static final int TAR_MAGIC_OFFSET = 257;
  private static final Pattern PACKED_NAME =
      Pattern.compile("(?i).*\\.(zip|tar|tgz|gz|bz2|xz|zst)", Pattern.DOTALL);
  private static final Pattern TAR_NAME =
      Pattern.compile("(?i).*\\.(tgz|tar(\\.(gz|bz2|xz|zst))?)", Pattern.DOTALL);

  /** Before POSIX there was no magic word: only a name, and mode, owner and group in octal. */
  private static final Pattern OLD_TAR_HEADER =
      Pattern.compile("(?s).{99}\\x00([0-7 ]{7}[ \\x00]){3}");

  private Archives() {}

  /**
   * The file, decompressed if its first bytes say so; or, of a zip or tar, its entries in name
   * order, each decompressed in turn and named like {@code exports.zip!/jan.csv}.
   *
   * @param entryGlob which entries, where {@code *} stays within a folder and {@code **} does not;
   *     null for all
   * @throws InputException if the archive is truncated or corrupt, or there is a glob and the file
   *     is no archive. A damaged entry of a zip fails when it is read.
   */
  public static List<ByteSource> expand(ByteSource file, @Nullable String entryGlob)
      throws IOException {
    byte[] head = head(file);
    boolean compressed = Compression.ofContent(head) != Compression.NONE;
    ByteSource plain = DecompressedSource.of(file, head);
    if (compressed) {
      head = head(plain);
    }
    if (isZip(head)) {
      return ZipIndex.list(plain, entryGlob);
    }
    if (isTar(head)
        || (TAR_NAME.matcher(file.name()).matches() && (compressed || head.length > 0))) {
      return TarIndex.list(plain, EntryNames.selector(entryGlob));
    }
    if (!compressed && !isText(head) && PACKED_NAME.matcher(file.name()).matches()) {
      throw new InputException(
          file.name(),
          "the file is truncated or corrupt: it does not start as its name says that it should");
    }
    if (entryGlob != null) {
      throw new InputException(
          file.name(),
          "the file is not a zip or tar archive, so it has no entry " + Display.quoted(entryGlob));
    }
    return List.of(plain);
  }

  /** The file, decompressed if its first bytes say so, but never taken for an archive. */
  public static ByteSource decompressed(ByteSource file) throws IOException {
    return DecompressedSource.of(file, head(file));
  }

  /** Whether a file's name says that it is compressed or an archive. */
  public static boolean hasPackedName(ByteSource file) {
    return PACKED_NAME.matcher(file.name()).matches();
  }

  /** About how many bytes a file holds once it is unpacked, without opening it. */
  public static long estimatedSize(ByteSource file) throws IOException {
    return new DecompressedSource(file, hasPackedName(file)).size();
  }

  private static byte[] head(ByteSource file) throws IOException {
    try (InputStream in = file.open(0)) {
      return in.readNBytes(HEAD_SIZE);
    }
  }

  /** Browsers decompress a download and keep its name, so such a file may well be plain lines. */
  private static boolean isText(byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    return (text.length() == HEAD_SIZE || text.contains("\n"))
        && text.chars().allMatch(c -> c >= ' ' || c == '\n' || c == '\r' || c == '\t');
  }

  private static boolean isZip(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
    return start.equals("504b0304") || start.equals("504b0506") || start.equals("504b0708");
  }

  private static boolean isTar(byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    return text.startsWith("ustar\0", TAR_MAGIC_OFFSET)
        || text.startsWith("ustar  \0", TAR_MAGIC_OFFSET)
        || OLD_TAR_HEADER.matcher(text).lookingAt();
  }
}
