package dev.trefoil.lang.compile;

import dev.trefoil.lang.analysis.EffectAnalysis;
import dev.trefoil.lang.tree.Signature;
import java.util.List;

/**
 * A program without mistakes, and what its host needs to know about it.
 *
 * @param entries what the host can call, the top level first
 */
public record Compiled(Executable executable, List<Signature> entries, EffectAnalysis effects) {
  public Signature topLevel() {
    return entries.get(0);
  }

  public List<Signature> named(String name) {
    return entries.stream().filter(entry -> entry.name().equals(name)).toList();
  }
}
