package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;

/**
 * What a template does with one group. Each method routes what it makes, or fails with a {@link
 * CtlError}.
 */
sealed interface GroupLogic extends Serializable {
  /** The type of the record that its functions are given for each group. */
  RecordType accumulator();

  void begin(ScriptInstance script, CtlRecord group);

  /** Adds a record to the group. Returns false if the code skips it. */
  boolean add(ScriptInstance script, CtlRecord group) throws IOException;

  void end(ScriptInstance script, CtlRecord group) throws IOException;

  /** Comes after each group, good or bad. */
  default void clean(ScriptInstance script) {}

  /** The logic of Denormalize: one record for each group. */
  record ManyToOne(TemplateFunction append, TemplateFunction transform, TemplateFunction cleanUp)
      implements GroupLogic {
    @Override
    public RecordType accumulator() {
      return CtlSteps.NO_ACCUMULATOR;
    }

    @Override
    public void begin(ScriptInstance script, CtlRecord group) {
      script.resetOutputs();
    }

    @Override
    public boolean add(ScriptInstance script, CtlRecord group) {
      return script.code(append, script.call(append)) >= 0;
    }

    @Override
    public void end(ScriptInstance script, CtlRecord group) throws IOException {
      script.route(transform, script.call(transform));
    }

    @Override
    public void clean(ScriptInstance script) {
      script.clean(cleanUp);
    }
  }

  /** The logic of Rollup: any number of records for each group. */
  record ManyToMany(
      RecordType accumulator,
      TemplateFunction initGroup,
      TemplateFunction updateGroup,
      TemplateFunction updateTransform,
      TemplateFunction finishGroup,
      TemplateFunction transform)
      implements GroupLogic {
    @Override
    public void begin(ScriptInstance script, CtlRecord group) {
      group.reset();
      script.resetOutputs();
      script.call(initGroup, group);
    }

    @Override
    public boolean add(ScriptInstance script, CtlRecord group) throws IOException {
      produce(updateGroup, updateTransform, script, group);
      return true;
    }

    @Override
    public void end(ScriptInstance script, CtlRecord group) throws IOException {
      produce(finishGroup, transform, script, group);
    }

    private static void produce(
        TemplateFunction condition, TemplateFunction maker, ScriptInstance script, CtlRecord group)
        throws IOException {
      boolean more =
          (Boolean) ScriptInstance.requireResult(condition, script.call(condition, group));
      for (int counter = 0; more; counter++) {
        script.resetOutputs();
        more = script.route(maker, script.call(maker, counter, group));
      }
    }
  }
}
