/** The steps of Beam YAML that handle one record at a time. Internal. */
@NullMarked
package dev.trefoil.pipeline.steps.records;

import org.jspecify.annotations.NullMarked;
