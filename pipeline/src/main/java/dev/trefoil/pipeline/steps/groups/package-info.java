/** The steps that bring records together by a key, without CTL. Internal. */
@NullMarked
package dev.trefoil.pipeline.steps.groups;

import org.jspecify.annotations.NullMarked;
