package dev.trefoil.connectors.files.io;

/** The size of the largest record, which bounds the memory that a reader needs. */
public final class RecordSizeLimit {
  public static final int DEFAULT_RECORD_SIZE = 64 << 20;

  private RecordSizeLimit() {}

  /** Throws {@link IllegalArgumentException}, with a message for users, for an unusable size. */
  public static void checkRecordSize(int size) {
    if (size < 1 || size > 1 << 30) {
      throw new IllegalArgumentException("max_record_size must be between 1 byte and 1 GiB");
    }
  }
}
