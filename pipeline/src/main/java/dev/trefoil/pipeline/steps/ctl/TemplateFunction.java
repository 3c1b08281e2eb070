package dev.trefoil.pipeline.steps.ctl;

import java.io.Serializable;

/**
 * A function of a step's template, as the script defines it.
 *
 * @param id its entry, or {@link #ABSENT}
 * @param onError the entry of the function that stands in when it fails, or {@link #ABSENT}
 */
record TemplateFunction(String name, int id, int onError) implements Serializable {
  static final int ABSENT = -1;

  boolean isDefined() {
    return id != ABSENT;
  }
}
