package dev.trefoil.cli.infer;

import java.util.List;
import java.util.Map;

/**
 * How a file is to be read.
 *
 * @param options the keys of the reader's config, with values that are text, a number, a boolean or
 *     a list of texts
 */
record Findings(
    Format format,
    Map<String, Object> options,
    List<Column> columns,
    List<String> remarks,
    RowCount rows) {
  /** The steps that read and write a kind of file, and the suffix of what is written. */
  record Format(String reader, String writer, String suffix, boolean takesSchema) {
    static final Format CSV = new Format("ReadFromCsv", "WriteToCsv", ".csv", true);
    static final Format JSON = new Format("ReadFromJson", "WriteToJson", ".jsonl", true);
  }
}
