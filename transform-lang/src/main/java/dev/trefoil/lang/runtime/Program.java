package dev.trefoil.lang.runtime;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One running instance of compiled code, for one thread. Generated classes extend it. */
public abstract class Program {
  private static final Object[] NO_ARGUMENTS = {};

  /** The records at the ports, which the host sets and reads. */
  public final CtlRecord[] inputs;

  public final CtlRecord[] outputs;

  /** The values that have no Java literal. */
  public final Object[] constants;

  private final Linkage linkage;
  private final @Nullable CallSite[] callSites;

  /**
   * What ties an instance to its program and its environment.
   *
   * @param host the program whose {@code evalExpression} made this one
   */
  public record Linkage(
      Environment environment,
      List<Object> constants,
      List<CodeLocation> sites,
      List<CtlRecord> inputs,
      List<CtlRecord> outputs,
      @Nullable Program host) {}

  protected Program(Linkage linkage) {
    // A class that is first needed while the stack overflows could never be loaded again.
    requireNonNull(CtlErrors.EXCEPTION);
    this.linkage = linkage;
    this.constants = linkage.constants().toArray();
    // The host may put other records at its ports.
    Program host = linkage.host();
    this.inputs = host != null ? host.inputs : linkage.inputs().toArray(new CtlRecord[0]);
    this.outputs = host != null ? host.outputs : linkage.outputs().toArray(new CtlRecord[0]);
    this.callSites = new CallSite[linkage.sites().size()];
  }

  /** Calls an entry point by its id. It fails only with a {@link CtlError}. */
  public abstract @Nullable Object invoke(int id, @Nullable Object[] arguments);

  public final @Nullable Object invoke(int id) {
    return invoke(id, NO_ARGUMENTS);
  }

  public final Program host() {
    return requireNonNull(linkage.host());
  }

  public final Environment environment() {
    return linkage.environment();
  }

  public final CallSite callSite(int site) {
    CallSite callSite = callSites[site];
    if (callSite == null) {
      callSite = new CallSite(linkage.environment(), linkage.sites().get(site).span());
      callSites[site] = callSite;
    }
    return callSite;
  }

  public final String text(@Nullable Object value) {
    return Display.text(value, environment().settings().zone());
  }

  /** The error for a null at a site that needs a value. */
  public final CtlError isNull(int site) {
    CodeLocation place = linkage.sites().get(site);
    String code = place.span().text();
    boolean quotable = code.length() <= 60 && code.lines().count() == 1 && !code.equals("null");
    String subject = quotable ? code : "this value";
    return new CtlError(subject + " is null, but " + place.purpose())
        .advising("test it with isnull(), or give it a default with nvl()");
  }

  /** Notes the site at which a function was left, or a failure caught. */
  public final CtlError failed(Throwable thrown, int site) {
    CtlError error = CtlErrors.asCtlError(thrown);
    error.passedThrough(linkage.sites().get(site));
    return error;
  }

  public final CtlRecord caught(Throwable thrown, int site) {
    return CtlErrors.asRecord(handled(thrown, site));
  }

  /** As {@link #failed}, where the code would go on. */
  public final CtlError handled(Throwable thrown, int site) {
    CtlError error = CtlErrors.asCtlError(thrown);
    if (error.isFatal()) {
      throw error;
    }
    return failed(error, site);
  }
}
