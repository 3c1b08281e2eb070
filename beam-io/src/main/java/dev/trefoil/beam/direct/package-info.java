/**
 * What Trefoil does itself because the DirectRunner cannot. That runner keeps every element on the
 * heap, copies elements and DoFns by encoding them, takes elements in any order, and frees nothing
 * before the job ends. So here shuffles spill to disk, objects pass by reference, units run in
 * input order and aggregate into one table, and side inputs are freed early. It saves time and
 * memory, and decides no result. The only way in is {@link dev.trefoil.beam.direct.DirectSupport}.
 * Internal.
 */
@NullMarked
package dev.trefoil.beam.direct;

import org.jspecify.annotations.NullMarked;
