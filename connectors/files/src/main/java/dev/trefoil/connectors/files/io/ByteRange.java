package dev.trefoil.connectors.files.io;

import java.io.Serializable;

/**
 * A range of a file that holds whole records.
 *
 * @param end the offset after its last byte; an estimate where the file's size is one
 * @param firstLine the number of the line at {@code start}, from 1
 */
public record ByteRange(long start, long end, long firstLine) implements Serializable {}
