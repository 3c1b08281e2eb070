package dev.trefoil.lang.library.system;

import static java.util.Objects.requireNonNullElse;

import dev.trefoil.lang.api.CtlFunction;
import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.CallSite;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Functions that read the pipeline's parameters, and settings kept as text. */
public final class ParameterFunctions {
  private ParameterFunctions() {}

  @CtlFunction(
      "The value of a pipeline parameter, with its `${name}` references to other parameters"
          + " filled in. An unknown or null name gives null. A parameter that refers back to"
          + " itself fails.")
  @Example(code = "getParamValue(\"no_such_parameter\")", gives = "<null>")
  public static @Nullable String getParamValue(CallSite site, @Nullable String name) {
    return name == null
        ? null
        : new ParameterExpander(site.settings().rawParameters(), Map.of()).value(name);
  }

  @CtlFunction("A new map of all parameters, sorted by name, as `getParamValue` gives them.")
  @Example(code = "containsKey(getParamValues(), \"no_such_parameter\")", gives = "false")
  public static Map<String, String> getParamValues(CallSite site) {
    Map<String, String> values = getRawParamValues(site);
    values.replaceAll((name, raw) -> getParamValue(site, name));
    return values;
  }

  @CtlFunction(
      "The value of a pipeline parameter as it was given, references and all. An unknown or null"
          + " name gives null.")
  @Example(code = "getRawParamValue(\"no_such_parameter\")", gives = "<null>")
  public static @Nullable String getRawParamValue(CallSite site, @Nullable String name) {
    return name == null ? null : site.settings().rawParameters().get(name);
  }

  @CtlFunction("A new map of all parameters, sorted by name, as `getRawParamValue` gives them.")
  @Example(code = "containsKey(getRawParamValues(), \"no_such_parameter\")", gives = "false")
  public static Map<String, String> getRawParamValues(CallSite site) {
    return new LinkedHashMap<>(new TreeMap<>(site.settings().rawParameters()));
  }

  @CtlFunction(
      value =
          "Replaces each `${name}` in the text by the parameter of that name, or else by the"
              + " environment variable. An unknown reference stays as it is, and null gives null."
              + " Whoever writes the text can read any environment variable through it.",
      effect = Effect.OBSERVES)
  @Example(code = "resolveParams(\"to $\" + \"{no_such_name}\")", gives = "to ${no_such_name}")
  public static @Nullable String resolveParams(CallSite site, @Nullable String text) {
    return text == null
        ? null
        : new ParameterExpander(site.settings().rawParameters(), System.getenv()).resolve(text);
  }

  @CtlFunction(
      value =
          "With `true`, escapes such as `\\t` and `\\u00e9` in the result then become the"
              + " characters that they stand for.",
      effect = Effect.OBSERVES)
  @Example(code = "resolveParams('a\\tb', true) == \"a\\tb\"", gives = "true")
  public static @Nullable String resolveParams(
      CallSite site, @Nullable String text, boolean resolveEscapes) {
    String resolved = resolveParams(site, text);
    return resolveEscapes && resolved != null ? ParameterExpander.unescape(resolved) : resolved;
  }

  @CtlFunction(
      "Reads text in the format of a Java properties file into a map, in the text's order. A"
          + " repeated key gets its last value. Null gives an empty map.")
  @Example(
      code = "parseProperties(\"# depot\\nbays = 4\\ncity: Turku\")",
      gives = "{bays=4, city=Turku}")
  public static Map<String, String> parseProperties(@Nullable String text) {
    OrderedProperties properties = new OrderedProperties();
    try {
      properties.load(new StringReader(requireNonNullElse(text, "")));
    } catch (IOException | IllegalArgumentException e) {
      throw new CtlError(
          "cannot read " + Display.quoted(text) + " as properties: " + e.getMessage(), e);
    }
    return properties.inOrder;
  }

  /** Receives what {@link Properties#load} reads, whose own table would forget the order. */
  private static final class OrderedProperties extends Properties {
    private static final long serialVersionUID = 1;

    private final transient Map<String, String> inOrder = new LinkedHashMap<>();

    @Override
    public synchronized @Nullable Object put(Object key, Object value) {
      return inOrder.put((String) key, (String) value);
    }
  }
}
