package dev.trefoil.connectors.files.archive;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** A way to compress a file. In each, files that are joined end to end are one file. */
public enum Compression {
  NONE("", ""),
  GZIP("gzip", ".gz"),
  BZIP2("bzip2", ".bz2"),
  XZ("xz", ".xz"),
  ZSTD("zstd", ".zst");

  /** How many bytes {@link #ofContent} needs. */
  static final int SIGNATURE_SIZE = 10;

  private static final int BUFFER_SIZE = 64 * 1024;

  /** It needs 31 MiB for each part that is being written, where the usual 6 needs 93. */
  private static final int XZ_PRESET = 3;

  private final String title;
  private final String suffix;

  Compression(String title, String suffix) {
    this.title = title;
    this.suffix = suffix;
  }

  /** The compression that a file's suffix asks for. */
  public static Compression ofName(String path) {
    String name = path.toLowerCase(Locale.ROOT);
    for (Compression kind : values()) {
      if (kind != NONE && (name.endsWith(kind.suffix) || name.endsWith("." + kind.title))) {
        return kind;
      }
    }
    return NONE;
  }

  static Compression ofContent(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, SIGNATURE_SIZE));
    if (start.startsWith("1f8b")) {
      return GZIP;
    }
    if (start.startsWith("fd377a585a00")) {
      return XZ;
    }
    // The second is a frame to skip, of sixteen kinds, with which parallel compressors start.
    if (start.startsWith("28b52ffd") || (start.startsWith("5") && start.startsWith("2a4d18", 2))) {
      return ZSTD;
    }
    // Text can start with "BZh" too, so the mark of the first block or of the end must follow.
    boolean block = start.startsWith("314159265359", 8) || start.startsWith("177245385090", 8);
    return start.startsWith("425a68") && block ? BZIP2 : NONE;
  }

  /** A stream whose {@code close} ends the compressed data and closes {@code out}. */
  public OutputStream compress(OutputStream out) throws IOException {
    return switch (this) {
      case NONE -> out;
      case GZIP -> new GZIPOutputStream(out, BUFFER_SIZE);
      case BZIP2 -> Codecs.toBzip2(new BufferedOutputStream(out, BUFFER_SIZE));
      case XZ -> Codecs.toXz(new BufferedOutputStream(out, BUFFER_SIZE));
      case ZSTD -> Codecs.toZstd(out);
    };
  }

  /** As {@link #compress(OutputStream)}, for exactly so many plain bytes. */
  public OutputStream compress(OutputStream out, long size) throws IOException {
    return this == ZSTD ? Codecs.toZstd(out, size) : compress(out);
  }

  /** Whether its {@link Segment}s become one member, of any size, just by being copied. */
  public boolean joinsSegments() {
    return this == NONE || this == GZIP;
  }

  /** How many plain bytes are worth compressing again, on one core, to make one member of them. */
  public long singleMemberLimit() {
    return switch (this) {
      case NONE, GZIP -> Long.MAX_VALUE;
      case ZSTD -> 128 << 20;
      case BZIP2, XZ -> 16 << 20;
    };
  }

  /** The plain bytes, with damage as an {@link InputException}. It takes over {@code raw}. */
  public InputStream decompress(InputStream raw, String file) throws IOException {
    return this == NONE
        ? raw
        : DecoderStream.open(
            file, title + " data", raw, in -> decoder(new BufferedInputStream(in, BUFFER_SIZE)));
  }

  InputStream decoder(InputStream in) throws IOException {
    return switch (this) {
      case NONE -> in;
      case GZIP -> new GzipMembers(in);
      case BZIP2 -> Codecs.fromBzip2(in);
      case XZ -> Codecs.fromXz(in);
      case ZSTD -> new ZstdFrames(in);
    };
  }

  /** Apart, so that the libraries are not loaded for plain files. */
  private static final class Codecs {
    static OutputStream toBzip2(OutputStream out) throws IOException {
      return new BZip2CompressorOutputStream(out);
    }

    static OutputStream toXz(OutputStream out) throws IOException {
      return new XZOutputStream(out, new LZMA2Options(XZ_PRESET));
    }

    static OutputStream toZstd(OutputStream out) throws IOException {
      return new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
    }

    static OutputStream toZstd(OutputStream out, long size) {
      return new SizedZstdFrame(out, size);
    }

    static InputStream fromBzip2(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in, true);
    }

    static InputStream fromXz(InputStream in) throws IOException {
      long halfOfHeapInKibibytes = Runtime.getRuntime().maxMemory() / 2048;
      return new XZInputStream(in, (int) Math.min(Integer.MAX_VALUE, halfOfHeapInKibibytes));
    }
  }
}
