/** The steps that read and write queues. Internal. */
@NullMarked
package dev.trefoil.pipeline.steps.queues;

import org.jspecify.annotations.NullMarked;
