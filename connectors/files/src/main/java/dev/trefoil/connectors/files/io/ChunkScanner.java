package dev.trefoil.connectors.files.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.lang.bytes.ByteWords;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the quotes and line breaks in one chunk of a file, knowing nothing of the other chunks.
 *
 * <p>A chunk owns the lines that start in it, to their ends. At the start of a line the grammar of
 * CSV has only two states, inside and outside quotes, and one pass follows both. An escaped line
 * break would make a third, so a chunk never starts or ends at a break that follows the escape.
 */
final class ChunkScanner {
  private static final int BUFFER_SIZE = 128 * 1024;

  /** The last line break before a chunk may be a CRLF, with an escape before it. */
  private static final int LOOK_BACK = 3;

  private final boolean quoted;
  private final boolean spaced;
  private final int escape;
  private final int comment;
  private final byte delimiter;
  private final byte quote;
  private final long quotes;
  private final long escapes;
  private final long from;
  private final long to;
  private final Reading outside = new Reading(false);
  private final Reading inside = new Reading(true);

  /** The byte before a block, the block, the byte after it, and room to read a word. */
  private final byte[] buffer;

  /** The byte before the buffer's first. */
  private byte dropped;

  private boolean started;
  private long lineBreaks;

  /** The offset of the last byte that an escape has made text. */
  private long escaped = Long.MIN_VALUE;

  private ChunkScanner(@Nullable Quoting quoting, Chunk chunk) {
    quoted = quoting != null && quoting.quote() != null;
    spaced = quoting != null && quoting.spaced();
    delimiter = (byte) (quoting == null ? '\n' : quoting.delimiter());
    quote = (byte) (quoting != null && quoted ? quoting.quoteByte() : '\n');
    escape = quoting == null ? Quoting.NONE : quoting.escapeByte();
    comment = quoting == null ? Quoting.NONE : quoting.commentByte();
    quotes = ByteWords.repeat((char) quote);
    escapes = escape == Quoting.NONE ? quotes : ByteWords.repeat((char) escape);
    from = chunk.from();
    to = chunk.to();
    buffer = new byte[(int) Math.min(BUFFER_SIZE, to - chunk.from() + 256) + 2 + ByteWords.SIZE];
  }

  /**
   * Scans a chunk, which may be cut anywhere.
   *
   * @param quoting null where every line break ends a record
   * @param first whether the chunk is known to start with a line
   */
  static ChunkScan scan(ByteSource source, @Nullable Quoting quoting, Chunk chunk, boolean first)
      throws IOException {
    long from = chunk.from();
    long to = chunk.to();
    if (from < 0 || to < from) {
      throw new IllegalArgumentException("there is no chunk from " + from + " to " + to);
    }
    ChunkScanner scanner = new ChunkScanner(quoting, chunk);
    if (from < to) {
      // The bytes before any other chunk tell whether a line starts with the chunk.
      long offset = first ? from : Math.max(0, from - LOOK_BACK);
      try (InputStream in = source.open(offset)) {
        scanner.scanStream(in, offset, first);
      }
    }
    return new ChunkScan(
        from, to, scanner.lineBreaks, scanner.outside.outcome(), scanner.inside.outcome());
  }

  private void scanStream(InputStream in, long start, boolean first) throws IOException {
    int blockSize = buffer.length - 2 - ByteWords.SIZE;
    long offset = start;
    buffer[0] = '\n';
    int filled = in.readNBytes(buffer, 1, blockSize + 1);
    if (first) {
      startLine(start, buffer[1], false);
    }
    while (filled > blockSize) {
      if (!scanBlock(offset - 1, blockSize + 1)) {
        return;
      }
      offset += blockSize;
      if (!started && offset >= to) {
        return;
      }
      dropped = buffer[blockSize - 1];
      System.arraycopy(buffer, blockSize, buffer, 0, 2);
      filled = 1 + in.readNBytes(buffer, 2, blockSize);
    }
    buffer[filled + 1] = 0;
    scanBlock(offset - 1, filled + 1);
  }

  /**
   * Scans the buffer from 1 to {@code limit}, and tells whether the chunk goes on.
   *
   * @param base the offset in the file of the buffer's first byte
   */
  private boolean scanBlock(long base, int limit) {
    byte[] bytes = buffer;
    // Up to here no line break can be the chunk's last.
    int plainEnd = (int) Math.max(0, Math.min(limit, to - base - 1) - ByteWords.SIZE);
    String text = new String(bytes, 0, plainEnd, ISO_8859_1);
    for (int word = 1; word < limit; word += ByteWords.SIZE) {
      if (word < plainEnd
          && started
          && comment == Quoting.NONE
          && escape == Quoting.NONE
          && outside.ignoresLines()
          && inside.ignoresLines()) {
        word = scanQuotesOnly(text, word, base);
      }
      long content = ByteWords.at(bytes, word);
      long marks =
          ByteWords.matches(content, quotes)
              | ByteWords.matches(content, escapes)
              | ByteWords.lineBreaks(content);
      for (; marks != 0; marks &= marks - 1) {
        int at = word + ByteWords.first(marks);
        if (at < limit && !visit(at, base + at)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Only counts line breaks, while they change nothing else, and gives where it stopped. It
   * searches the buffer as a string, which the JVM does with vector instructions.
   */
  private int scanQuotesOnly(String text, int start, long base) {
    int end = text.length();
    int at = quoted ? text.indexOf(quote, start) : -1;
    if (at >= 0 && (outside.recordStart < 0 || inside.recordStart < 0)) {
      end = at;
    } else {
      for (; at >= 0; at = text.indexOf(quote, at + 1)) {
        visit(at, base + at);
      }
    }
    lineBreaks +=
        end == text.length()
            ? countLineEnds(text, start, 0)
            : countLineEnds(text.substring(start, end), 0, start);
    return end;
  }

  /** The text stands at {@code offset} in the buffer. A CRLF ends at its LF. */
  private int countLineEnds(String text, int start, int offset) {
    int count = 0;
    for (int at = text.indexOf('\n', start); at >= 0; at = text.indexOf('\n', at + 1)) {
      count++;
    }
    for (int at = text.indexOf('\r', start); at >= 0; at = text.indexOf('\r', at + 1)) {
      count += buffer[offset + at + 1] == '\n' ? 0 : 1;
    }
    return count;
  }

  private boolean visit(int at, long offset) {
    byte found = buffer[at];
    if (found == '\n' || (found == '\r' && buffer[at + 1] != '\n')) {
      return endLine(at, offset);
    }
    if (!started || offset == escaped) {
      return true;
    }
    if (found == escape) {
      escaped = offset + 1;
    } else if (found == quote && quoted) {
      byte before = buffer[at - 1];
      int gap = spaced && before == ' ' ? 2 : 1;
      boolean startsCell =
          before == '\n'
              || before == '\r'
              || (byteAt(at - gap) == delimiter && offset - gap != escaped);
      outside.quote(offset, startsCell);
      inside.quote(offset, startsCell);
    }
    return true;
  }

  /** Takes the last byte of a line break, and tells whether the chunk goes on. */
  private boolean endLine(int at, long offset) {
    int length = buffer[at] == '\n' && buffer[at - 1] == '\r' ? 2 : 1;
    boolean isBoundary = byteAt(at - length) != escape && offset + 1 >= from;
    lineBreaks += started ? 1 : 0;
    if (isBoundary && offset + 1 >= to) {
      return false;
    }
    if (isBoundary || started) {
      startLine(offset + 1, buffer[at + 1], offset + 1 - length == escaped);
    }
    return true;
  }

  private byte byteAt(int at) {
    return at < 0 ? dropped : buffer[at];
  }

  private void startLine(long offset, byte firstByte, boolean breakEscaped) {
    started = true;
    outside.startLine(offset, lineBreaks, firstByte == comment, breakEscaped);
    inside.startLine(offset, lineBreaks, firstByte == comment, breakEscaped);
  }

  /** The state of the grammar under one of the two assumptions. */
  private static final class Reading {
    private boolean quoted;
    private boolean inComment;
    private long afterClosingQuote = -1;
    private long afterEscapedBreak = -1;
    private long recordStart = -1;
    private long breaksBefore;

    Reading(boolean quoted) {
      this.quoted = quoted;
    }

    /** A doubled quote counts as one that closes the cell and one that opens it again. */
    void quote(long offset, boolean startsCell) {
      if (quoted) {
        quoted = false;
        afterClosingQuote = offset + 1;
      } else if (!inComment) {
        quoted = (startsCell && offset != afterEscapedBreak) || offset == afterClosingQuote;
      }
    }

    /** Whether the start of a line means nothing to it, in a file without comments. */
    boolean ignoresLines() {
      return recordStart >= 0 || quoted;
    }

    /** An escape has no meaning in a comment. */
    void startLine(long offset, long breaks, boolean likeComment, boolean breakEscaped) {
      if (breakEscaped && !inComment) {
        afterEscapedBreak = offset;
        return;
      }
      inComment = likeComment && !quoted;
      if (recordStart < 0 && !quoted) {
        recordStart = offset;
        breaksBefore = breaks;
      }
    }

    ChunkScan.Outcome outcome() {
      return new ChunkScan.Outcome(recordStart, breaksBefore, quoted);
    }
  }
}
