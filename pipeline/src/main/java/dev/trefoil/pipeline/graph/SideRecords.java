package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.runtime.CtlRecord;

/**
 * The records of a side input, which may be kept, and read more than once.
 *
 * @param position follows the record that was reached last
 * @param encodedBytes their size in a shuffle's encoding; zero if they were never encoded
 */
public record SideRecords(
    Iterable<CtlRecord> records, RecordPosition position, long encodedBytes) {}
