/**
 * Trefoil's steps for pipelines in other languages. The identifiers and their settings are public;
 * the classes are internal.
 */
@NullMarked
package dev.trefoil.expansion;

import org.jspecify.annotations.NullMarked;
