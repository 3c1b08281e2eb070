package dev.trefoil.lang.source;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Gathers the problems of one check, so that a single run reports them all. */
public final class Diagnostics {
  private final Set<Diagnostic> found = new LinkedHashSet<>();
  private int errors;

  public void error(Span span, String message) {
    error(span, message, "");
  }

  public void error(Span span, String message, String hint) {
    add(Diagnostic.error(span, message, hint));
  }

  public void warning(Span span, String message, String hint) {
    add(new Diagnostic(Diagnostic.Severity.WARNING, message, span, hint));
  }

  public void add(Diagnostic diagnostic) {
    found.add(diagnostic.isError() ? InvisibleCharacters.named(diagnostic) : diagnostic);
    if (diagnostic.isError()) {
      errors++;
    }
  }

  /** Takes over the problems of a nested check, and returns its value. */
  public <T> Optional<T> absorb(Checked<T> checked) {
    checked.diagnostics().forEach(this::add);
    return checked.value();
  }

  public int errorCount() {
    return errors;
  }

  /** The problems in file order, with a value that is only made if none is an error. */
  public <T> Checked<T> conclude(Supplier<T> value) {
    Optional<T> made = errors > 0 ? Optional.empty() : Optional.of(value.get());
    List<String> files = found.stream().map(d -> d.span().file().name()).distinct().toList();
    Comparator<Diagnostic> byFile =
        Comparator.comparing(d -> files.indexOf(d.span().file().name()));
    return new Checked<>(
        made, found.stream().sorted(byFile.thenComparingInt(d -> d.span().start())).toList());
  }
}
