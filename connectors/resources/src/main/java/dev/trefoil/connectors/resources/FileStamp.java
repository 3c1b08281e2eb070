package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.FileUseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What tells one version of a file from the next. */
record FileStamp(@Nullable Object key, FileTime modified, long size) {
  static FileStamp of(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new FileUseException("this is a folder or a device, not a file");
    }
    return new FileStamp(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size());
  }

  /** What {@code <<--} gives. */
  Map<String, Object> describe(String name) {
    Map<String, Object> about = new LinkedHashMap<>();
    about.put("name", name);
    about.put("size", size);
    about.put("modified", Instant.ofEpochMilli(modified.toMillis()));
    return about;
  }
}
