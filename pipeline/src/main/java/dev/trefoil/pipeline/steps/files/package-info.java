/** The steps that read and write files. Internal. */
@NullMarked
package dev.trefoil.pipeline.steps.files;

import org.jspecify.annotations.NullMarked;
