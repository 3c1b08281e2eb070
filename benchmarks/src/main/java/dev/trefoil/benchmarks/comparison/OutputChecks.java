package dev.trefoil.benchmarks.comparison;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;

/** Checks that a benchmark's outputs are correct. */
public final class OutputChecks {
  private OutputChecks() {}

  public static void requireEqual(Path first, Path second) throws IOException, BenchmarkFailure {
    long offset = Files.mismatch(first, second);
    if (offset >= 0) {
      throw new BenchmarkFailure(
          "the outputs differ from line "
              + lineAt(first, offset)
              + " (byte "
              + (offset + 1)
              + "): "
              + first
              + " and "
              + second);
    }
  }

  static void requireSameLines(Path first, Path second) throws IOException, BenchmarkFailure {
    if (!sortedLines(first).equals(sortedLines(second))) {
      throw new BenchmarkFailure("the outputs have other lines: " + first + " and " + second);
    }
  }

  public static void requireLine(Path file, String line) throws IOException, BenchmarkFailure {
    if (!Files.readAllLines(file).contains(line)) {
      throw new BenchmarkFailure(file + " lacks the line '" + line + "'");
    }
  }

  public static void requireLineCount(Path file, long expected)
      throws IOException, BenchmarkFailure {
    long lines = lineAt(file, Files.size(file)) - 1;
    if (lines != expected) {
      throw new BenchmarkFailure(file + " has " + lines + " lines, not " + expected);
    }
  }

  static void requireHash(Path output, String known) throws IOException, BenchmarkFailure {
    String actual;
    try (InputStream bytes = Files.newInputStream(output)) {
      actual = DigestUtils.sha256Hex(bytes);
    }
    if (!actual.equals(known)) {
      throw new BenchmarkFailure(
          "the outputs are equal, but the SHA-256 of "
              + output
              + " is "
              + actual
              + ", not the known "
              + known);
    }
  }

  private static List<String> sortedLines(Path file) throws IOException {
    return Files.readAllLines(file).stream().sorted().toList();
  }

  private static long lineAt(Path file, long offset) throws IOException {
    long line = 1;
    try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file))) {
      for (long read = 0; read < offset; read++) {
        if (bytes.read() == '\n') {
          line++;
        }
      }
    }
    return line;
  }
}
