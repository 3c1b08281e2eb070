package dev.trefoil.lang.format;

import dev.trefoil.lang.bytes.ByteSink;
import dev.trefoil.lang.runtime.EpochMicros;

/**
 * Reads and writes the usual dates of a pattern without allocating. It gives the answer of the
 * {@link DateEngine}'s exact methods, or none.
 */
interface FastDatePath {
  /** What parsing returns where the general path must decide. */
  long UNDECIDED = EpochMicros.NONE;

  /** For a pattern that has no fast path. */
  FastDatePath NONE =
      new FastDatePath() {
        @Override
        public long parse(byte[] bytes, int from, int to) {
          return UNDECIDED;
        }

        @Override
        public boolean print(long epochSecond, int nanos, ByteSink sink) {
          return false;
        }
      };

  /** The {@link EpochMicros} that bytes in a superset of ASCII stand for, or {@link #UNDECIDED}. */
  long parse(byte[] bytes, int from, int to);

  /** Returns false, with nothing written, where the general path must write the date. */
  boolean print(long epochSecond, int nanos, ByteSink sink);
}
