/**
 * The work of a plan's tasks, without Beam. A <em>stage</em> is vertices that are fused, and a
 * <em>unit</em> is the share of a stage's input that one call of {@link
 * dev.trefoil.pipeline.execution.StageTask} handles. What depends on the runner is behind {@link
 * dev.trefoil.pipeline.execution.RunnerSupport}. Internal.
 */
@NullMarked
package dev.trefoil.pipeline.execution;

import org.jspecify.annotations.NullMarked;
