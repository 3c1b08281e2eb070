package dev.trefoil.connectors.files.source;

import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.Split;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Opens a large file on a worker, and runs a share of its format's probes.
 *
 * @param index which of the {@code count} probes of the file it is
 */
record FileProbe(FileSplit.Listed listed, long targetSize, int index, int count)
    implements Split.Probe {
  /**
   * What the file holds, and the findings for this share of it.
   *
   * @param contents given by the first probe only
   */
  private record Result(List<FileSplit> contents, List<Serializable> findings)
      implements Serializable {}

  @Override
  public Serializable run() throws IOException {
    List<FileSplit> contents;
    try {
      contents = listed.expand();
      if (contents.size() == 1 && contents.get(0) instanceof FileSplit.Unpacked only) {
        contents =
            listed
                .opener()
                .openFitting(only.file(), listed.schema())
                .<List<FileSplit>>map(List::of)
                .orElse(List.of());
      }
    } catch (InputException fault) {
      // The reader meets it again, and so it is reported in the order of the input.
      return new Result(List.of(listed), List.of());
    }
    List<Serializable> findings = new ArrayList<>();
    if (contents.size() == 1) {
      List<Split.Probe> probes = contents.get(0).probes(targetSize);
      for (Split.Probe probe : probes.subList(share(probes, index), share(probes, index + 1))) {
        findings.add(probe.run());
      }
    }
    return new Result(index == 0 ? contents : List.of(), findings);
  }

  private int share(List<Split.Probe> probes, int number) {
    return (int) ((long) probes.size() * number / count);
  }

  /** The parts of a file, from the results of all its probes. */
  static List<FileSplit> parts(long targetSize, List<Serializable> results) {
    List<FileSplit> contents = ((Result) results.get(0)).contents();
    if (contents.size() == 1 && contents.get(0) instanceof FileSplit.Opened file) {
      List<Serializable> findings =
          results.stream().flatMap(result -> ((Result) result).findings().stream()).toList();
      // A probe that met a fault has left a gap. The reader of the whole file reports that fault.
      return findings.size() == file.probes(targetSize).size()
          ? file.divide(targetSize, findings)
          : contents;
    }
    return contents;
  }
}
