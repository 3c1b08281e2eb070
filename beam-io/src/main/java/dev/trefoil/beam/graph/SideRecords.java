package dev.trefoil.beam.graph;

import dev.trefoil.lang.runtime.CtlRecord;

/**
 * The records of a side input, which may be kept.
 *
 * @param position follows the record that was reached last
 */
public record SideRecords(Iterable<CtlRecord> records, Position position) {}
