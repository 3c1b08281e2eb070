package dev.trefoil.connectors.files.io;

import java.io.Serializable;

/**
 * what a scan found in the lines that start at {@code from} or later and before {@code to}. Whether
 * the first of them starts a record or goes on with a quoted cell depends on earlier chunks, so
 * there is an answer for each case.
 */
public record ChunkScan(long from, long to, long lineBreaks, Outcome outside, Outcome inside)
    implements Serializable {

  /**
   * The chunk as it reads from outside or inside quotes.
   *
   * @param recordStart the offset of the first line that starts outside quotes, or -1
   * @param breaksBefore how many of the chunk's line breaks come before that offset
   */
  public record Outcome(long recordStart, long breaksBefore, boolean endsInside)
      implements Serializable {}
}
