/** Internal. Apache Flink as the runner. */
@NullMarked
package dev.trefoil.flink;

import org.jspecify.annotations.NullMarked;
