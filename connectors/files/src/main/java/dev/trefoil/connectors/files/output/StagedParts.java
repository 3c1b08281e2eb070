package dev.trefoil.connectors.files.output;

import java.io.Serializable;
import java.util.List;

/** The receipt of a {@link PartWriter}. */
record StagedParts(List<Part> parts) implements Serializable {
  static List<Part> all(List<StagedParts> receipts) {
    return receipts.stream().flatMap(receipt -> receipt.parts.stream()).toList();
  }
}
