package dev.trefoil.connectors.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;

/** A fault of a whole file, after which none of it can be trusted. Its message is for users. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean change;

  public InputException(String file, String cause) {
    this(file, cause, false);
  }

  private InputException(String file, String cause, boolean change) {
    super(file + ": " + cause);
    this.change = change;
  }

  public InputException(String file, long line, String cause) {
    this(file + ":" + line, cause);
  }

  /** For a file that ends before the size that it had when the run began. */
  public static InputException shrunk(String file) {
    return changed(file, "became shorter");
  }

  /** For a file that is no longer the one that was found, because it "was deleted", say. */
  public static InputException changed(String file, String how) {
    return new InputException(file, "the file " + how + " while it was being read", true);
  }

  /** Whether the file has changed under its reader, and so may well be sound. */
  public boolean isChange() {
    return change;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
