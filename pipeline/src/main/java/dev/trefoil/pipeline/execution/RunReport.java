package dev.trefoil.pipeline.execution;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.pipeline.graph.LossWarning;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * How a run ended.
 *
 * @param steps empty where a record or a fault stopped the run, and the counts are partial
 * @param failure a message for users; no output was touched, unless it says otherwise
 */
public record RunReport(List<Counts> steps, Optional<String> failure, List<LossWarning> warnings) {
  public RunReport(List<Counts> steps, Optional<String> failure) {
    this(steps, failure, List.of());
  }

  /** What became of the records that came into a step, and how many went out. */
  public record Counts(String step, String type, long in, long skipped, long rejected, long out) {
    public long accepted() {
      return in - skipped - rejected;
    }
  }

  public static RunReport failed(String message) {
    return new RunReport(List.of(), Optional.of(message));
  }

  /** It passes from the last task to the launcher as a file, since they may share no memory. */
  public void writeTo(OutputStream target) throws IOException {
    try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(target))) {
      writeText(failure.orElse(""), out);
      out.writeInt(steps.size());
      for (Counts counts : steps) {
        writeText(counts.step(), out);
        writeText(counts.type(), out);
        for (long count :
            new long[] {counts.in(), counts.skipped(), counts.rejected(), counts.out()}) {
          out.writeLong(count);
        }
      }
      out.writeInt(warnings.size());
      for (LossWarning warning : warnings) {
        String location = Objects.toString(warning.location(), "");
        for (String text :
            List.of(
                warning.step(), warning.place(), warning.excerpt(), warning.message(), location)) {
          writeText(text, out);
        }
        out.writeLong(warning.count());
      }
    }
  }

  public static RunReport readFrom(InputStream source) throws IOException {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(source))) {
      Optional<String> failure = readOptional(in);
      List<Counts> steps = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        steps.add(
            new Counts(
                readText(in),
                readText(in),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readLong()));
      }
      List<LossWarning> warnings = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        warnings.add(
            new LossWarning(
                readText(in),
                readText(in),
                readText(in),
                readText(in),
                readOptional(in).orElse(null),
                in.readLong()));
      }
      return new RunReport(steps, failure, warnings);
    }
  }

  private static void writeText(String text, DataOutputStream out) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static Optional<String> readOptional(DataInputStream in) throws IOException {
    return Optional.of(readText(in)).filter(text -> !text.isEmpty());
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }
}
