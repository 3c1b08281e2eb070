/** Internal. Files, here or on any file system that is registered with Beam. */
@NullMarked
package dev.trefoil.pipeline.storage;

import org.jspecify.annotations.NullMarked;
