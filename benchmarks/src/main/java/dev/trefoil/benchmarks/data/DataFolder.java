package dev.trefoil.benchmarks.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.benchmarks.comparison.BenchmarkFailure;
import dev.trefoil.benchmarks.comparison.BenchmarkJob;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Keeps generated inputs between runs. A file under its final name is always whole. */
public record DataFolder(Path path) {
  private static final long SEED = 1;

  private interface ContentWriter<T> {
    void write(T out) throws IOException;
  }

  /** A job's inputs by the names of its parameters, which say what each holds. */
  public Map<String, Path> inputs(BenchmarkJob job, long rows)
      throws IOException, BenchmarkFailure {
    Map<String, Path> inputs = new TreeMap<>();
    for (String name : job.inputs()) {
      inputs.put(
          name,
          switch (name) {
            case "input" -> orders(rows);
            case "jsonl", "json" ->
                file(
                    "orders-" + rows + "." + name,
                    out -> Orders.writeJson(rows, SEED, name.equals("json"), out));
            case "zip" -> zipped(orders(rows), "orders-" + rows + ".zip");
            case "gzip" -> gzipped(orders(rows), "orders-" + rows + ".csv.gz");
            case "customers" -> file("customers.csv", out -> Customers.write(SEED, out));
            default -> throw new BenchmarkFailure("no input is generated for ${" + name + "}");
          });
    }
    return inputs;
  }

  /** The file of so many orders. */
  public Path orders(long rows) throws IOException {
    return file("orders-" + rows + ".csv", out -> Orders.write(rows, SEED, out));
  }

  /** A folder of so many files of orders. */
  public Path smallFiles(long files, int rowsEach) throws IOException {
    Path folder = path.resolve("files-" + files + "x" + rowsEach);
    if (Files.exists(folder)) {
      return folder;
    }
    Path partial = Files.createTempDirectory(Files.createDirectories(path), "files-");
    for (long i = 0; i < files; i++) {
      try (Writer out = Files.newBufferedWriter(partial.resolve(i + ".csv"))) {
        Orders.write(rowsEach, SEED + i, out);
      }
    }
    return Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
  }

  /** A file with the columns c1, c2 and so on. */
  public Path wide(long columns, int rows) throws IOException {
    return file(
        "wide-" + columns + "x" + rows + ".csv",
        out -> {
          for (int row = 0; row <= rows; row++) {
            for (long column = 1; column <= columns; column++) {
              out.write(row == 0 ? "c" + column : "v" + (row * column % 1000));
              out.write(column < columns ? ',' : '\n');
            }
          }
        });
  }

  private Path zipped(Path entry, String name) throws IOException {
    return binaryFile(
        name,
        out -> {
          ZipOutputStream zip = new ZipOutputStream(out);
          zip.putNextEntry(new ZipEntry("orders.csv"));
          Files.copy(entry, zip);
          zip.finish();
        });
  }

  private Path gzipped(Path plain, String name) throws IOException {
    return binaryFile(
        name,
        out -> {
          GZIPOutputStream gzip = new GZIPOutputStream(out, 1 << 16);
          Files.copy(plain, gzip);
          gzip.finish();
        });
  }

  private Path file(String name, ContentWriter<Writer> content) throws IOException {
    return binaryFile(
        name,
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          content.write(out);
          out.flush();
        });
  }

  private Path binaryFile(String name, ContentWriter<OutputStream> content) throws IOException {
    Path file = path.resolve(name);
    if (Files.exists(file)) {
      return file;
    }
    Path partial = Files.createTempFile(Files.createDirectories(path), name, ".partial");
    partial.toFile().deleteOnExit();
    try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE);
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel))) {
      content.write(out);
      out.flush();
      // Also keeps the disk from catching up during a timed run.
      channel.force(true);
    }
    return Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
