package dev.trefoil.connectors.api;

import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where one reading step gets its records. It is made and {@linkplain #plan planned} in the process
 * that submits the job, and then travels to the workers, which {@linkplain #open open} its splits.
 * It is immutable, and holds nothing open.
 *
 * <p>Trefoil applies the schema's checks, counts the records, and sends bad ones to the step's
 * error output.
 */
public interface Source extends Serializable {
  /** The fields of its records. Those of the step's schema, if it has one, come first. */
  RecordType fields();

  /**
   * Divides the input into splits. Their records, in the order of the list, are the input. It
   * consumes nothing, and may be called again for a later run.
   *
   * <p>It should list the input and look at a little of it. What is costly to find out belongs in a
   * {@link Split.Probe}. A mistake goes to the context's diagnostics.
   *
   * @throws IOException if the run cannot start. The message is for users.
   */
  List<Split> plan(SourceContext context) throws IOException;

  /** As {@link #plan}, for a preview, which reads so many records at most and commits nothing. */
  default List<Split> planPreview(SourceContext context, long records) throws IOException {
    return plan(context);
  }

  /**
   * Opens a split that this source has planned, or a part that one was divided into. Several
   * threads may call it at once. A split is opened again when its task is retried, and must then
   * give the records of the first attempt.
   */
  RecordReader open(Split split, ReadRequest request) throws IOException;

  /** Whether its fields were taken from the input, because the step has no schema. */
  default boolean hasInferredFields() {
    return false;
  }

  /**
   * Whether it parses values from text. Its readers must then honour the types in a {@link
   * ReadRequest}, since Trefoil reads a sample's dates as strings to see how they are spelled.
   */
  default boolean parsesText() {
    return false;
  }

  /** Whether the sizes of its splits say how large the input is, so that joins can rely on them. */
  default boolean hasKnownSize() {
    return true;
  }

  /** Whether each record has an event time: its {@link #timeField}, or else its reader's. */
  default boolean hasEventTimes() {
    return false;
  }

  /** The position of the field that holds a record's event time, if one does. */
  default OptionalInt timeField() {
    return OptionalInt.empty();
  }

  /** What it reads that only the submitting machine has, in words, so that a cluster refuses it. */
  default Optional<String> localInput() {
    return Optional.empty();
  }
}
