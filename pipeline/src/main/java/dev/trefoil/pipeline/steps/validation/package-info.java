/** Internal. Checks records against a JSON Schema. */
@NullMarked
package dev.trefoil.pipeline.steps.validation;

import org.jspecify.annotations.NullMarked;
