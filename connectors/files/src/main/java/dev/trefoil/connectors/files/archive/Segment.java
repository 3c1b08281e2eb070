package dev.trefoil.connectors.files.archive;

import java.io.Serializable;

/**
 * How a piece of a file's content is stored, until the pieces are joined.
 *
 * @param compressed whether it is deflate blocks, for gzip, or a whole member, for the others
 * @param size of the plain bytes
 * @param crc the CRC-32 of the plain bytes, for gzip only
 */
public record Segment(boolean compressed, long size, int crc) implements Serializable {}
