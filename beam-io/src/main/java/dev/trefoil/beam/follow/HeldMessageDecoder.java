package dev.trefoil.beam.follow;

import dev.trefoil.connectors.api.MessageDecoder;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.LossListener;
import dev.trefoil.pipeline.schema.Validator;
import dev.trefoil.pipeline.steps.sources.EventTimes;
import dev.trefoil.pipeline.steps.sources.ReadSource;

/** Makes a checked record with an event time of each followed message, for one thread. */
final class HeldMessageDecoder {
  private final MessageDecoder decoder;
  private final Validator validator;
  private final EventTimes times;
  private long time;

  HeldMessageDecoder(ReadSource read, LossListener losses) {
    decoder = read.messages().orElseThrow().decoder(read.request());
    validator = new Validator(read.schema()).reportingTo(losses);
    times = new EventTimes(read);
  }

  /**
   * The message's record, which is valid until the next call.
   *
   * @throws CtlError if it is a bad one
   */
  CtlRecord decode(byte[] body, long pushedAt) {
    CtlRecord record = decoder.decode(body);
    validator.validate(record);
    time = times.of(record, pushedAt);
    return record;
  }

  /** The event time of the last record. */
  long time() {
    return time;
  }
}
