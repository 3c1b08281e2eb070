/** Internal. Apache Spark as the runner. */
@NullMarked
package dev.trefoil.spark;

import org.jspecify.annotations.NullMarked;
