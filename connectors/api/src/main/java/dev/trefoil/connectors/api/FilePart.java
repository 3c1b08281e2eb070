package dev.trefoil.connectors.api;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** The records of a file, or some of them. It holds nothing open. */
public interface FilePart extends Split {
  /**
   * Opens it, as {@link Source#open} does. The request's fields are known to fit: they have no
   * {@link InputFile#mismatches}. Locations start with the file's {@link ByteSource#name}.
   */
  RecordReader read(ReadRequest request) throws IOException;

  @Override
  default List<? extends FilePart> divide(long targetSize, List<Serializable> findings) {
    return List.of(this);
  }

  @Override
  default Optional<Sequence<FilePart>> inSequence(long targetSize) {
    return Optional.empty();
  }
}
