package dev.trefoil.connectors.api;

import java.util.List;

/** What the value of a key looks like. */
public sealed interface Shape {
  /** The shapes without parts. */
  enum Simple implements Shape {
    TEXT,
    FLAG,
    WHOLE_NUMBER,
    NUMBER,
    /** One text, or a list of them. */
    TEXTS,
    /** A CTL program. */
    CODE,
    /** A CTL expression, bare or under the key {@code expression}. */
    EXPRESSION,
    /** The name of a schema, or its fields. */
    SCHEMA,
    /** A step, or a composite of steps. */
    TRANSFORM,
    ANYTHING,
    LACKING
  }

  record Choice(List<String> words) implements Shape {}

  record ListOf(Shape item) implements Shape {}

  /** Values under names that the user picks. */
  record Named(Shape value) implements Shape {}

  record Keys(List<Key> keys) implements Shape {}

  record Either(Shape first, Shape second) implements Shape {}
}
