package dev.trefoil.pipeline.graph;

import dev.trefoil.lang.source.Diagnostics;
import dev.trefoil.pipeline.storage.RunResources;

/**
 * What sources find their input with.
 *
 * @param dry whether the pipeline is only checked, so that an input need not exist yet
 */
public record PlanningContext(RunResources resources, Diagnostics diagnostics, boolean dry) {}
