package dev.trefoil.connectors.api;

import dev.trefoil.lang.runtime.CtlRecord;
import org.jspecify.annotations.Nullable;

/** Makes a record of each message, for one thread. */
public interface MessageDecoder {
  /**
   * The message's record, which is valid until the next call.
   *
   * @param body null for a message without one
   * @throws dev.trefoil.lang.runtime.CtlError if it is a bad record
   */
  CtlRecord decode(byte @Nullable [] body);
}
