package dev.trefoil.lang.runtime;

import dev.trefoil.lang.source.Span;

/** Is told of each loss that a program only warns of. */
public interface LossListener {
  void lost(Span place, Loss loss);
}
