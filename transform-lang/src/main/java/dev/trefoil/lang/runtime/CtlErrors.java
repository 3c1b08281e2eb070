package dev.trefoil.lang.runtime;

import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.ListType;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Turns whatever running code throws into a {@link CtlError}, and that into a CTLException. */
public final class CtlErrors {
  /** The type of the variable in a {@code catch}. */
  public static final RecordType EXCEPTION =
      new RecordType(
          "CTLException",
          List.of(
              Field.of("sourceRow", Primitive.INTEGER),
              Field.of("sourceColumn", Primitive.INTEGER),
              Field.of("message", Primitive.STRING),
              Field.of("cause", Primitive.STRING),
              Field.of("stackTrace", new ListType(Primitive.STRING)),
              Field.of("exceptionTrace", new ListType(Primitive.STRING))));

  private static final int MAX_CAUSES = 20;
  private static final List<String> MACHINE_FAULTS =
      List.of(
          "Too many open files",
          "No space left on device",
          "Disk quota exceeded",
          "File too large",
          "Input/output error",
          "Cannot allocate memory",
          "Stale file handle");

  static {
    // Loads now what reading a stack trace needs: there may be no stack left for that later.
    overflowedInRegex(new Throwable());
  }

  private CtlErrors() {}

  /** Endless recursion may well end in a regex, but then few of the frames are the regex's. */
  private static boolean overflowedInRegex(Throwable thrown) {
    StackTraceElement[] frames = thrown.getStackTrace();
    int inRegex = 0;
    for (StackTraceElement frame : frames) {
      inRegex += frame.getClassName().startsWith("java.util.regex.") ? 1 : 0;
    }
    return inRegex > frames.length / 2;
  }

  /** Rethrows what is no fault of the program, such as a lack of memory. */
  static CtlError asCtlError(Throwable thrown) {
    if (thrown instanceof CtlError error) {
      return error;
    }
    if (thrown instanceof StackOverflowError) {
      return new CtlError(
          overflowedInRegex(thrown)
              ? "the text is too long for a regular expression that repeats a group; write [ab]* for (a|b)*, or add + after the *"
              : "the calls are nested too deeply; does the recursion end?",
          thrown);
    }
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof ClassCastException) {
      return new CtlError("a list or map holds an item that is not of its declared type", thrown);
    }
    if (thrown instanceof java.util.ConcurrentModificationException) {
      return new CtlError("the list changed its length while foreach was visiting it", thrown);
    }
    String message = Objects.requireNonNullElse(thrown.getMessage(), thrown.toString());
    return isSystemFailure(thrown)
        ? CtlError.fatal(message, thrown)
        : new CtlError(message, thrown);
  }

  /**
   * A Java function may throw anything for a bad value, so only certain failures count as the
   * system's.
   */
  private static boolean isSystemFailure(Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
      if (cause instanceof OutOfMemoryError
          || (cause instanceof CtlError error && error.isFatal())
          || (cause instanceof IOException io
              && MACHINE_FAULTS.stream().anyMatch(IoFailures.reason(io)::contains))) {
        return true;
      }
      cause = cause.getCause();
    }
    return false;
  }

  static CtlRecord asRecord(CtlError error) {
    List<String> classes = new ArrayList<>();
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      classes.add(cause.getClass().getName());
    }
    CtlRecord record = new CtlRecord(EXCEPTION);
    record.set(0, error.span().map(Span::line).orElse(null));
    record.set(1, error.span().map(Span::column).orElse(null));
    record.set(2, error.getMessage());
    record.set(3, classes.get(classes.size() - 1));
    record.set(4, new ArrayList<>(error.callTrace()));
    record.set(5, classes);
    return record;
  }
}
