package dev.trefoil.beam.shuffle;

import java.io.Serializable;
import java.util.List;

/** Some keys of a run, which stand for equal shares of its bytes. */
public final class KeySample implements Serializable {
  private static final long serialVersionUID = 1;

  final List<IndexedKey> keys;
  final long bytes;

  KeySample(List<IndexedKey> keys, long bytes) {
    this.keys = keys;
    this.bytes = bytes;
  }
}
