package dev.trefoil.pipeline.steps;

import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.pipeline.graph.GraphBuilder;
import dev.trefoil.pipeline.graph.PlanningContext;
import dev.trefoil.pipeline.graph.Step;
import dev.trefoil.pipeline.schema.Schemas;
import java.util.List;
import java.util.function.Function;

/**
 * What all steps of one pipeline are set up with.
 *
 * @param mockedColumns the keys of the records that tests give in place of a step's
 */
public record PipelineSetup(
    CompileEnvironment environment,
    Schemas schemas,
    PlanningContext planning,
    GraphBuilder graph,
    Function<Step, List<String>> mockedColumns) {}
