package dev.trefoil.connectors.files.output;

import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.files.archive.Compression;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file in a compression whose members cannot be joined into one by copying. Some readers
 * stop after the first member, so a file up to the compression's limit is compressed anew as one. A
 * larger file keeps the members that were made in parallel, with what lies between them as others.
 */
final class Members {
  /** Plain bytes of the format, and the part that follows them, if any. */
  private static final class Piece {
    final byte[] before;
    final @Nullable Part part;

    Piece(byte[] before, @Nullable Part part) {
      this.before = before;
      this.part = part;
    }

    long size() {
      return before.length + (part == null ? 0 : part.segment().size());
    }
  }

  private final Compression compression;
  private final OutputStream out;
  private final List<Piece> pending = new ArrayList<>();

  private Members(Compression compression, OutputStream out) {
    this.compression = compression;
    this.out = out;
  }

  static void write(OutputContent content, OutputStream out) throws IOException {
    OutputFormat format = content.format();
    List<Piece> pieces = new ArrayList<>();
    for (Part part : content.parts()) {
      pieces.add(new Piece(pieces.isEmpty() ? format.header() : format.separator(), part));
    }
    if (pieces.isEmpty()) {
      pieces.add(new Piece(format.header(), null));
    }
    pieces.add(new Piece(format.footer(), null));
    new Members(content.compression(), out).write(pieces);
  }

  private void write(List<Piece> pieces) throws IOException {
    long limit = compression.singleMemberLimit();
    if (sizeOf(pieces) <= limit) {
      compress(pieces);
      return;
    }
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      Part part = piece.part;
      boolean takesHeader = i == 0 && piece.before.length > 0 && piece.size() <= limit;
      if (part == null || !part.segment().compressed() || takesHeader) {
        pending.add(piece);
      } else {
        pending.add(new Piece(piece.before, null));
        flush();
        part.copyTo(out);
      }
    }
    flush();
  }

  private void flush() throws IOException {
    if (sizeOf(pending) > 0) {
      compress(pending);
    }
    pending.clear();
  }

  private static long sizeOf(List<Piece> pieces) {
    return pieces.stream().mapToLong(Piece::size).sum();
  }

  private void compress(List<Piece> pieces) throws IOException {
    try (OutputStream member = compression.compress(new CountingStream(out), sizeOf(pieces))) {
      for (Piece piece : pieces) {
        member.write(piece.before);
        Part part = piece.part;
        if (part != null && part.segment().compressed()) {
          decompress(part, member);
        } else if (part != null) {
          part.copyTo(member);
        }
      }
    }
  }

  private void decompress(Part part, OutputStream target) throws IOException {

    try (InputStream plain = compression.decompress(part.open(), part.file())) {
      plain.transferTo(target);
    }
  }
}
