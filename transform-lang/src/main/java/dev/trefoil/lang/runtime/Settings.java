package dev.trefoil.lang.runtime;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;

/**
 * What a program takes from its pipeline instead of from the machine that it runs on.
 *
 * @param rawParameters as they were written, before defaults were filled in from other parameters
 * @param folder what relative paths are relative to
 * @param codeFolder what imports are relative to, which differs in a job jar
 * @param dryRun whether it is only tested or previewed, and so changes no file and no queue
 */
public record Settings(
    ZoneId zone,
    Locale locale,
    Map<String, String> parameters,
    Map<String, String> rawParameters,
    String folder,
    String codeFolder,
    boolean dryRun,
    OnLoss onLoss)
    implements Serializable {
  public static final Settings DEFAULT = new Settings(ZoneId.of("UTC"), Locale.US, Map.of(), "");

  public Settings(ZoneId zone, Locale locale, Map<String, String> parameters, String folder) {
    this(zone, locale, parameters, parameters, folder, folder, false, OnLoss.IGNORE);
  }

  public Settings withParameters(Map<String, String> values) {
    return new Settings(zone, locale, values, values, folder, codeFolder, dryRun, onLoss);
  }

  public Settings inFolder(String path) {
    return new Settings(zone, locale, parameters, rawParameters, path, path, dryRun, onLoss);
  }

  public Settings withOnLoss(OnLoss policy) {
    return new Settings(
        zone, locale, parameters, rawParameters, folder, codeFolder, dryRun, policy);
  }
}
