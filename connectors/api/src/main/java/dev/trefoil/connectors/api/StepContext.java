package dev.trefoil.connectors.api;

import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.RecordType;
import java.util.List;
import java.util.Optional;

/** One step of a pipeline file, while a connector checks it. */
public interface StepContext {
  /** What messages call the step. */
  String stepName();

  Config config();

  /** The pipeline's time zone and locale. */
  Settings settings();

  /** The fields of the records that a writer takes. A reader has none. */
  RecordType inputFields();

  /**
   * The fields that a key of the shape {@link Shape.Simple#SCHEMA} gives, if it is there. For a
   * reader, Trefoil then holds each record to that schema's checks.
   */
  Optional<RecordType> fields(Key schema);

  /** Reports a mistake in the step as a whole, and gives the exception to throw. */
  ConfigException mistake(String message, String hint);

  /** What a reader looks at its input with, to infer its fields. */
  SourceContext sourceContext();

  /**
   * In a dry run, the keys of the records that the pipeline's tests give in place of this step's.
   */
  List<String> mockedColumns();

  /** Where the step stands in the pipeline file. */
  Span span();
}
