package dev.trefoil.lang.library.strings;

import static java.util.Objects.requireNonNull;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.format.Locales;
import dev.trefoil.lang.runtime.ArgumentCompiler;
import dev.trefoil.lang.runtime.CallSite;
import org.jspecify.annotations.Nullable;

/** Functions that fill in a template. */
public final class MessageFunctions {
  private static final ArgumentCompiler<String, String, Void, MessageTemplate> TEMPLATE =
      (settings, template, locale, unused) ->
          new MessageTemplate(
              requireNonNull(template), Locales.of(locale, settings.locale()), settings.zone());

  private MessageFunctions() {}

  @CtlFunction(
      "Fills in a template in the syntax of Java's `MessageFormat`: `{0}` is the first value, and"
          + " `{1,number,#.00}`, `{2,date,long}`, `{2,time}` and `{1,choice,…}` name a style. Write"
          + " an apostrophe twice. Numbers and dates follow the pipeline's locale and zone. A null"
          + " value is written as `null`, and a null template gives null.")
  @Example(
      code = "formatMessage(\"{0} holds {1} crates\", \"Bay 4\", 1200)",
      gives = "Bay 4 holds 1,200 crates")
  @Example(code = "formatMessage(\"{0,choice,1#a box|1<{0} boxes}\", 3)", gives = "3 boxes")
  public static @Nullable String formatMessage(
      CallSite site, @Nullable String template, @Nullable Object... values) {
    return formatMessageWithLocale(site, null, template, values);
  }

  @CtlFunction("As `formatMessage`, in a locale; null or empty means the pipeline's.")
  @Example(
      code = "formatMessageWithLocale(\"de.DE\", \"{0} am {1,date,long}\", 1200.5, 2031-05-17)",
      gives = "1.200,5 am 17. Mai 2031")
  public static @Nullable String formatMessageWithLocale(
      CallSite site,
      @Nullable String locale,
      @Nullable String template,
      @Nullable Object... values) {
    return template == null ? null : site.prepared(TEMPLATE, template, locale, null).fill(values);
  }
}
