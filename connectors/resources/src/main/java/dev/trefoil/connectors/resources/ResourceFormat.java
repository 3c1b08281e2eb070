package dev.trefoil.connectors.resources;

import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.files.csv.CsvInput;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.connectors.files.io.RecordSizeLimit;
import dev.trefoil.connectors.files.json.JsonInput;
import dev.trefoil.connectors.files.text.TextInput;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.util.Locale;

/** What a file holds, which decides how values are pushed to it and pulled from it. */
enum ResourceFormat {
  CSV,
  TSV,
  JSON,
  JSONL,
  TEXT;

  /** The format that a name's extension stands for, under any suffix of compression. */
  static ResourceFormat ofPath(String path) {
    String name = path.toLowerCase(Locale.ROOT);
    if (Compression.ofName(name) != Compression.NONE) {
      name = name.substring(0, name.lastIndexOf('.'));
    }
    for (ResourceFormat format : values()) {
      if (name.endsWith("." + format)) {
        return format;
      }
    }
    return TEXT;
  }

  static ResourceFormat named(String name) {
    for (ResourceFormat format : values()) {
      if (format.toString().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw new CtlError(
        "there is no format " + Display.quoted(name) + "; it is csv, tsv, json, jsonl or text");
  }

  boolean isJson() {
    return this == JSON || this == JSONL;
  }

  boolean hasRows() {
    return this != JSON && this != TEXT;
  }

  InputFormat input() {
    return switch (this) {
      case CSV -> new CsvInput(CsvOptions.DEFAULT);
      case TSV -> new CsvInput(CsvOptions.DEFAULT.withDelimiter('\t'));
      case JSON, JSONL -> new JsonInput(RecordSizeLimit.DEFAULT_RECORD_SIZE);
      case TEXT -> new TextInput(null, RecordSizeLimit.DEFAULT_RECORD_SIZE);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
