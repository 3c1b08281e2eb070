package dev.trefoil.connectors.api;

import java.io.IOException;

/** A path or a file is used in a way that cannot work. The message is the reason alone. */
public final class FileUseException extends IOException {
  private static final long serialVersionUID = 1;

  public FileUseException(String reason) {
    super(reason);
  }
}
