package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.lang.analysis.Reason;
import dev.trefoil.lang.compile.Executable;
import dev.trefoil.lang.runtime.LookupSchema;
import dev.trefoil.pipeline.schema.Schema;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A step's compiled code, and all that it needs to run.
 *
 * @param lookups in the order of the vertex's side inputs
 * @param state why it must see all records in order, if it must
 */
record StepScript(
    Executable code,
    TemplateFunction init,
    TemplateFunction preExecute,
    TemplateFunction postExecute,
    TemplateFunction getMessage,
    boolean changesInput,
    List<Schema> outputs,
    Map<String, LookupSchema> lookups,
    Map<String, Counter> sequences,
    @Nullable Reason state)
    implements Serializable {
  /** The first value and the increment of a sequence. */
  record Counter(long start, long step) implements Serializable {}
}
