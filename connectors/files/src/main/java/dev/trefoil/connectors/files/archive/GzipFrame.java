package dev.trefoil.connectors.files.archive;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** What stands around the deflate blocks of {@link Segment}s to make them one gzip member. */
public final class GzipFrame {
  /** The polynomial of CRC-32. In it and its remainders, the highest bit stands for 1. */
  private static final int POLYNOMIAL = 0xedb88320;

  private static final int ONE = 1 << 31;

  private int crc;
  private long size;

  /** Deflate, with no name, time or system. */
  public static byte[] header() {
    return HexFormat.of().parseHex("1f8b08000000000000ff");
  }

  /** Notes the next segment. Each of its bytes multiplies the checksum so far by x to the 8th. */
  public void add(Segment segment) {
    int factor = ONE >>> Byte.SIZE;
    for (long bytes = segment.size(); bytes != 0; bytes >>>= 1) {
      if ((bytes & 1) != 0) {
        crc = multiply(crc, factor);
      }
      factor = multiply(factor, factor);
    }
    crc ^= segment.crc();
    size += segment.size();
  }

  private static int multiply(int left, int right) {
    int product = 0;
    int shifted = right;
    for (int term = ONE; term != 0; term >>>= 1) {
      product ^= (left & term) != 0 ? shifted : 0;
      shifted = (shifted >>> 1) ^ ((shifted & 1) != 0 ? POLYNOMIAL : 0);
    }
    return product;
  }

  /** An empty last block, the checksum and the size. */
  public byte[] trailer() {
    return ByteBuffer.allocate(10)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort((short) 3)
        .putInt(crc)
        .putInt((int) size)
        .array();
  }
}
