package dev.trefoil.beam.graph;

import dev.trefoil.lang.runtime.CtlRecord;

/**
 * The records of a side input, which may be kept, and read more than once.
 *
 * @param position follows the record that was reached last
 * @param encodedBytes their size in a shuffle's encoding; zero if they were never encoded
 */
public record SideRecords(Iterable<CtlRecord> records, Position position, long encodedBytes) {}
