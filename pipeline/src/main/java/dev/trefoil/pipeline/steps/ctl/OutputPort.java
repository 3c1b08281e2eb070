package dev.trefoil.pipeline.steps.ctl;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.LossListener;
import dev.trefoil.lang.types.RecordType;
import dev.trefoil.pipeline.schema.Schema;
import dev.trefoil.pipeline.schema.Validator;
import java.util.stream.IntStream;

/** Checks the records of one output against its schema. */
final class OutputPort {
  private final Validator validator;

  /** The fields that can be neither null nor left to a default. */
  private final int[] required;

  OutputPort(Schema schema, LossListener listener) {
    RecordType type = schema.type();
    this.validator = new Validator(schema).reportingTo(listener);
    this.required =
        IntStream.range(0, type.size())
            .filter(i -> !type.field(i).nullable() && type.field(i).defaultValue() == null)
            .toArray();
  }

  /** A required field starts as null, and not as zero, so that forgetting it is noticed. */
  void reset(CtlRecord record) {
    record.reset();
    for (int field : required) {
      record.setNull(field);
    }
  }

  void check(CtlRecord record) {
    for (int field : required) {
      if (record.isNull(field)) {
        throw new CtlError(
            "field '"
                + record.type().field(field).name()
                + "' of "
                + record.type()
                + " cannot be null, but the code gave it no value");
      }
    }
    validator.validate(record);
  }
}
