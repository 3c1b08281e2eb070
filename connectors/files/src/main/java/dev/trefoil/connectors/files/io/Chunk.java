package dev.trefoil.connectors.files.io;

import java.io.Serializable;

/** A range of a file, cut with no regard to its records. {@code to} is after its last byte. */
public record Chunk(long from, long to) implements Serializable {}
