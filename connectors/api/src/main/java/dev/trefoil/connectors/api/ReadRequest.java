package dev.trefoil.connectors.api;

import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.util.function.Consumer;

/**
 * What a reader is asked for.
 *
 * @param fields the type of the records that it gives
 * @param inferred whether the fields were taken from the input. Nobody then chose to leave out what
 *     they do not name, so a further column or key is a fault.
 * @param wanted whether a later step reads the field at a position. The reader may leave null in
 *     one that is not wanted. A format of text still checks it against its type.
 * @param settings the pipeline's time zone and locale
 * @param warnings takes what users should know of how the split is read; each names its place
 */
public record ReadRequest(
    RecordType fields,
    boolean inferred,
    java.util.function.IntPredicate wanted,
    Settings settings,
    Consumer<String> warnings) {
  /** Asks for every field, and drops the warnings. */
  public static ReadRequest of(RecordType fields, boolean inferred, Settings settings) {
    return new ReadRequest(fields, inferred, field -> true, settings, warning -> {});
  }

  /** The same request for other fields, such as the first few. */
  public ReadRequest withFields(RecordType other) {
    return new ReadRequest(other, inferred, wanted, settings, warnings);
  }
}
