package dev.trefoil.lang.bytes;

/**
 * Converts up to eight digits at once, in one word whose lowest byte is the first digit. Lengths
 * vary from cell to cell, so a loop over the digits would end in a mispredicted branch.
 */
public final class AsciiDigits {
  /** What {@link #parse} gives for anything but digits. */
  public static final long INVALID = -1;

  /** The least number that takes more than a word. */
  public static final int WORD_LIMIT = 100_000_000;

  static final long ZEROS = 0x3030303030303030L;

  private AsciiDigits() {}

  /** The value of a word's first {@code count} bytes, of which there must be one to eight. */
  public static long parse(long word, int count) {
    long digits = (word ^ ZEROS) << ((ByteWords.SIZE - count) * Byte.SIZE);
    if (ByteWords.nonAscii(digits | (digits + 0x7676767676767676L)) != 0) {
      return INVALID;
    }
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
  }

  /** As above, for one to sixteen bytes. A word must be readable at {@code from}. */
  public static long parse(byte[] bytes, int from, int count) {
    if (count <= ByteWords.SIZE) {
      return parse(ByteWords.at(bytes, from), count);
    }
    long high = parse(ByteWords.at(bytes, from), count - ByteWords.SIZE);
    long low = parse(ByteWords.at(bytes, from + count - ByteWords.SIZE), ByteWords.SIZE);
    return (high | low) < 0 ? INVALID : high * WORD_LIMIT + low;
  }

  /** The eight digits of a number below {@link #WORD_LIMIT}, as values from 0 to 9. */
  static long spread(int value) {
    // The multiplications and shifts divide each lane by 100 and by 10.
    long fours = (value / 10_000) | ((long) (value % 10_000) << 32);
    long hundreds = ((fours * 5243) >>> 19) & 0x0000007F0000007FL;
    long pairs = hundreds | ((fours - hundreds * 100) << 16);
    long tens = ((pairs * 103) >>> 10) & 0x000F000F000F000FL;
    return tens | ((pairs - tens * 10) << 8);
  }
}
