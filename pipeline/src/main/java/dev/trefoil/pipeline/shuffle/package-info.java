/**
 * Sorting, partitioning, merging and spilling of encoded records, and the hash tables of grouping
 * and joining. Internal.
 *
 * <p>An <em>entry</em> is a key and a payload, which is a record with its position. A <em>run</em>
 * is entries in key order, and a <em>piece</em> is the part of a run within one range of keys.
 *
 * <p>Grouping aggregates before it sorts: {@link dev.trefoil.pipeline.shuffle.PreAggregator} for
 * one unit of work, and {@link dev.trefoil.pipeline.shuffle.SharedGroups} for all of a process.
 *
 * <p>All spilling goes through {@link dev.trefoil.pipeline.shuffle.SpillStore}. A shuffled join
 * spills its runs as a sort does, and a broadcast join spills its table in {@link
 * dev.trefoil.pipeline.shuffle.SpilledJoinTable}.
 */
@NullMarked
package dev.trefoil.pipeline.shuffle;

import org.jspecify.annotations.NullMarked;
