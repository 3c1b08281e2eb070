/**
 * Helpers that several connectors need. Any connector may use them, but unlike the API they may
 * change from release to release.
 */
@NullMarked
package dev.trefoil.connectors.support;

import org.jspecify.annotations.NullMarked;
