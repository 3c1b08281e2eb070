package dev.trefoil.lang.runtime;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A failure of running CTL code, which {@code catch} and the {@code OnError} functions can handle
 * unless it {@link #isFatal}. It has no Java stack trace, so that a file of bad records costs
 * little more than a good one.
 */
public final class CtlError extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_FRAMES = 50;

  private final List<CodeLocation> frames = new ArrayList<>();
  private final boolean fatal;
  private String hint = "";

  /** The message is for users, and names the offending value: see {@link Display#quoted}. */
  public CtlError(String message) {
    this(message, null);
  }

  public CtlError(String message, @Nullable Throwable cause) {
    this(message, cause, cause instanceof CtlError error && error.fatal);
  }

  private CtlError(String message, @Nullable Throwable cause, boolean fatal) {
    super(message, cause, false, false);
    this.fatal = fatal;
  }

  /** A failure of the machine, such as a full disk. An error that it causes is fatal too. */
  public static CtlError fatal(String message, Throwable cause) {
    return new CtlError(message, cause, true);
  }

  /** Whether it must end the run: no code may handle it, and no record is bad because of it. */
  public boolean isFatal() {
    return fatal;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  /** Where it was raised, followed by the calls that led there. */
  public List<CodeLocation> frames() {
    return Collections.unmodifiableList(frames);
  }

  public Optional<Span> span() {
    return frames.stream().findFirst().map(CodeLocation::span);
  }

  /** The calls that led to the failure, innermost first. */
  public List<String> callTrace() {
    return frames.stream().map(site -> site.function() + " at " + site.span()).toList();
  }

  /** The message with the line of code that failed. */
  public String render() {
    return getMessage() + span().map(span -> "\n" + Diagnostic.excerpt(span, hint)).orElse("");
  }

  /** Adds what to do about it, which only {@link #render} shows. */
  CtlError advising(String advice) {
    hint = advice;
    return this;
  }

  void passedThrough(CodeLocation site) {
    if (frames.size() < MAX_FRAMES) {
      frames.add(site);
    }
  }
}
