package dev.trefoil.lang.runtime;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.source.Span;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * One call in one running program. A built-in function that declares it as its first parameter
 * reaches the {@link Environment} through it, and keeps what it has compiled in it.
 *
 * <p>A site remembers its latest arguments, so constant ones are compiled once. Others come from
 * the environment's bounded cache. Both belong to one thread, so what they hold may be mutable.
 */
public final class CallSite {
  private static final ArgumentCompiler<String, Void, Void, Matcher> REGEX =
      (settings, regex, unused, unusedToo) -> compile(requireNonNull(regex)).matcher("");

  private final Environment environment;
  private final Span span;
  private @Nullable CachedResult latest;

  public CallSite(Environment environment, Span span) {
    this.environment = environment;
    this.span = span;
  }

  public Environment environment() {
    return environment;
  }

  public Settings settings() {
    return environment.settings();
  }

  public Span span() {
    return span;
  }

  /** Reports a loss here. It throws a {@link CtlError} where the settings reject losses. */
  public void lost(Loss loss) {
    settings().onLoss().handle(span, loss, environment.lossListener());
  }

  /** Runs code that was made at run time. Its losses count here, however many texts there are. */
  public @Nullable Object asOnePlace(Supplier<@Nullable Object> code) {
    LossListener listener = environment.lossListener();
    environment.reportLossesTo((place, loss) -> listener.lost(span, loss));
    try {
      return code.get();
    } finally {
      environment.reportLossesTo(listener);
    }
  }

  /** A reused matcher of a regular expression, set on the text. */
  public Matcher matcher(String regex, CharSequence text) {
    return prepared(REGEX, regex, null, null).reset(text);
  }

  /** What the preparer makes of these arguments, which must be immutable. */
  public <A, B, C, T> T prepared(
      ArgumentCompiler<A, B, C, T> preparer,
      @Nullable A first,
      @Nullable B second,
      @Nullable C third) {
    CachedResult entry = latest;
    while (entry != null && entry.preparer != preparer) {
      entry = entry.next;
    }
    if (entry == null) {
      entry = new CachedResult(preparer, latest);
      latest = entry;
    }
    Object value = entry.value;
    if (value == null
        || !Objects.equals(entry.first, first)
        || !Objects.equals(entry.second, second)
        || !Objects.equals(entry.third, third)) {
      value =
          environment.prepared(
              Arrays.asList(preparer, first, second, third),
              () -> preparer.prepare(settings(), first, second, third));
      entry.first = first;
      entry.second = second;
      entry.third = third;
      entry.value = value;
    }
    return (T) value;
  }

  private static Pattern compile(String regex) {
    try {
      return Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw new CtlError(
          Display.quoted(regex) + " is not a regular expression: " + e.getDescription(), e);
    }
  }

  /** What one preparer last made at this site, and from what. */
  private static final class CachedResult {
    final ArgumentCompiler<?, ?, ?, ?> preparer;
    final @Nullable CachedResult next;
    @Nullable Object first;
    @Nullable Object second;
    @Nullable Object third;
    @Nullable Object value;

    CachedResult(ArgumentCompiler<?, ?, ?, ?> preparer, @Nullable CachedResult next) {
      this.preparer = preparer;
      this.next = next;
    }
  }
}
