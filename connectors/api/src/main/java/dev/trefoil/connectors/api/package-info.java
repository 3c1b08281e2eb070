/**
 * The types by which records come and go. A jar on the class path offers its own through {@link
 * java.util.ServiceLoader}. This package keeps working from release to release.
 */
@NullMarked
package dev.trefoil.connectors.api;

import org.jspecify.annotations.NullMarked;
