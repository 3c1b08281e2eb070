package dev.trefoil.lang.analysis;

import dev.trefoil.lang.api.Effect;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.tree.Variable;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The reads, writes and other effects that a call of a routine may have, callees included. */
final class EffectSummary {
  /** The globals whose earlier values it may read. */
  final Set<Variable> exposed = new LinkedHashSet<>();

  /** The globals whose earlier values it may overwrite in place, which fails on null. */
  final Set<Variable> reused = new HashSet<>();

  /** The globals that it may set to null. */
  final Set<Variable> nulled = new HashSet<>();

  /** The globals that it always assigns before it returns, by id. */
  final BitSet assigned = new BitSet();

  /** What it may write, and where it first does. */
  final Map<MemoryRegion, Span> written = new LinkedHashMap<>();

  /** What a closure or a container may still refer to after it has returned. */
  final Set<MemoryRegion> retained = new HashSet<>();

  /** What it may store in each global that it writes. */
  final Map<Variable, AbstractValue> stored = new HashMap<>();

  final Map<Effect, Reason> effects = new EnumMap<>(Effect.class);

  /** What its result, or an item that it yields, may share. */
  AliasSet returned = AliasSet.NONE;

  /** Adds the other's effects, and returns whether this summary grew. */
  boolean merge(EffectSummary other) {
    boolean grew = exposed.addAll(other.exposed);
    grew |= reused.addAll(other.reused);
    grew |= nulled.addAll(other.nulled);
    grew |= retained.addAll(other.retained);
    grew |= !written.keySet().containsAll(other.written.keySet());
    other.written.forEach(written::putIfAbsent);
    grew |= !effects.keySet().containsAll(other.effects.keySet());
    other.effects.forEach(effects::putIfAbsent);
    for (Map.Entry<Variable, AbstractValue> entry : other.stored.entrySet()) {
      AbstractValue old = stored.get(entry.getKey());
      grew |= !stored.merge(entry.getKey(), entry.getValue(), AbstractValue::or).equals(old);
    }
    AliasSet before = returned;
    returned = returned.or(other.returned);
    return grew || !returned.equals(before);
  }
}
