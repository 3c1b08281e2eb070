/**
 * Internal. The record types of a pipeline, their constraints, and records that are written in it.
 */
@NullMarked
package dev.trefoil.pipeline.schema;

import org.jspecify.annotations.NullMarked;
