package dev.trefoil.pipeline.schema;

import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Display;
import dev.trefoil.lang.runtime.LossListener;
import dev.trefoil.lang.runtime.Program;
import dev.trefoil.lang.runtime.Values;
import dev.trefoil.lang.runtime.Variants;
import dev.trefoil.pipeline.graph.RunFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds records to the checks of a schema. It belongs to one thread. */
public final class Validator {
  private static final int CONDITION = 1;

  private final List<Consumer<CtlRecord>> checks = new ArrayList<>();
  private final List<Program> programs = new ArrayList<>();

  public Validator(Schema schema) {
    for (Schema.Check check : schema.checks()) {
      Consumer<Object> test =
          check instanceof Schema.Condition condition
              ? test(condition, schema.type().field(check.field()).name())
              : nested(((Schema.Nested) check).schema())::validateAll;
      checks.add(
          record -> {
            Object value = record.get(check.field());
            if (value != null) {
              test.accept(value);
            }
          });
    }
  }

  /** Says who hears of the losses in the checks' own arithmetic, and gives itself. */
  public Validator reportingTo(LossListener listener) {
    programs.forEach(program -> program.environment().reportLossesTo(listener));
    return this;
  }

  private Validator nested(Schema schema) {
    Validator nested = new Validator(schema);
    programs.addAll(nested.programs);
    return nested;
  }

  private Consumer<Object> test(Schema.Condition condition, String field) {
    Program program = condition.code().instantiate(Console.STANDARD);
    programs.add(program);
    return value -> {
      if (!Objects.equals(program.invoke(CONDITION, new Object[] {Values.copy(value)}), true)) {
        throw new CtlError(
            "field '"
                + field
                + "': "
                + Display.quoted(value)
                + " fails its check: "
                + condition.text());
      }
    };
  }

  /** The field, the value and the check that it fails; null for a good record. */
  public @Nullable String problem(CtlRecord record) {
    try {
      validate(record);
      return null;
    } catch (CtlError error) {
      if (error.isFatal()) {
        throw new RunFailure(error.render());
      }
      return error.getMessage();
    }
  }

  /** Throws a {@link CtlError} that names the field and the value, if a check fails. */
  public void validate(CtlRecord record) {
    for (int i = 0; i < checks.size(); i++) {
      checks.get(i).accept(record);
    }
  }

  private void validateAll(@Nullable Object value) {
    if (value instanceof CtlRecord record) {
      validate(record);
    } else if (value != null) {
      Variants.items(value).forEach(this::validateAll);
    }
  }
}
