package dev.trefoil.connectors.files.source;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.files.archive.Compression;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;

/** The file formats on the class path. */
public final class FileFormats {
  private static final int HEAD_SIZE = 4096;

  private FileFormats() {}

  public static List<FileFormat> all() {
    return ServiceLoader.load(FileFormat.class, FileFormat.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }

  /** The format that recognizes a file's first bytes. */
  public static Optional<FileFormat> ofContent(ByteSource file) throws IOException {
    try (InputStream in = file.open(0)) {
      byte[] head = in.readNBytes(HEAD_SIZE);
      return all().stream().filter(format -> format.recognizes(head)).findFirst();
    }
  }

  /** The format that a name's suffix stands for, under any suffix of compression. */
  public static Optional<FileFormat> ofName(String path) {
    String name = path.toLowerCase(Locale.ROOT);
    String plain =
        Compression.ofName(name) == Compression.NONE
            ? name
            : name.substring(0, name.lastIndexOf('.'));
    return all().stream()
        .filter(format -> format.suffixes().stream().anyMatch(plain::endsWith))
        .findFirst();
  }
}
