package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import java.io.IOException;
import java.io.Serializable;

/** What a template does with one record. */
sealed interface RecordLogic extends Serializable {
  /** Runs the template's functions and routes their output, or throws a {@link CtlError}. */
  void apply(ScriptInstance script) throws IOException;

  boolean emitsSeveral();

  /** Comes after each record, good or bad. */
  default void clean(ScriptInstance script) {}

  default void handle(CtlRecord record, ScriptInstance script) throws IOException {
    try {
      script.show(record);
      apply(script);
      if (!script.accept()) {
        script.run.skip();
      }
    } catch (CtlError error) {
      script.discard();
      script.run.reject(record, error);
    }
    clean(script);
  }

  /** The logic of Map: at most one record on each port for each input. */
  record OneToOne(TemplateFunction transform) implements RecordLogic {
    @Override
    public void apply(ScriptInstance script) throws IOException {
      script.resetOutputs();
      script.route(transform, script.call(transform));
    }

    @Override
    public boolean emitsSeveral() {
      return false;
    }
  }

  /** The logic of Normalize: any number of records for each input. */
  record OneToMany(TemplateFunction count, TemplateFunction transform, TemplateFunction cleanUp)
      implements RecordLogic {
    @Override
    public void apply(ScriptInstance script) throws IOException {
      script.resetOutputs();
      for (int i = 0, total = script.code(count, script.call(count)); i < total; i++) {
        script.resetOutputs();
        script.route(transform, script.call(transform, i));
      }
    }

    @Override
    public boolean emitsSeveral() {
      return true;
    }

    @Override
    public void clean(ScriptInstance script) {
      script.clean(cleanUp);
    }
  }
}
