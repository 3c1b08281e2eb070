package dev.trefoil.connectors.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.connectors.api.AssembledFormat;
import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FinishTask;
import dev.trefoil.connectors.api.OutputFormat;
import dev.trefoil.connectors.api.RecordEncoder;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.contract.SinkContract;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.files.csv.CsvOutput;
import dev.trefoil.connectors.files.encoding.LineStyle;
import dev.trefoil.connectors.files.json.JsonOutput;
import dev.trefoil.connectors.files.text.TextOutput;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class FileSinkTest {
  private static final LineStyle LATIN = LineStyle.of("ISO-8859-1", "\n");

  /** Reads the shards' lines with the readers of other programs, which stop after one member. */
  abstract static class OfFormat extends SinkContract {
    private final OutputFormat format;
    private final String name;
    private final int shards;

    OfFormat(Function<RecordType, OutputFormat> format, String name, int shards) {
      this.format = format.apply(FIELDS);
      this.name = name;
      this.shards = shards;
    }

    abstract Stream<String> texts(String file);

    @Override
    protected Sink<?> sink() {
      return new FileSink(format, new FilePath(folder.toString(), name), shards, SPAN);
    }

    @Override
    protected CtlRecord badRecord() {
      return record("no Latin: \u0416");
    }

    @Override
    protected List<String> visible() throws IOException {
      List<String> texts = new ArrayList<>();
      for (String target : sink().targets()) {
        FilePath path = new FilePath("", target);
        Path file = Path.of(path.archive().resolved());
        if (Files.exists(file)) {
          texts(new String(content(file, path.entry()), StandardCharsets.ISO_8859_1))
              .forEach(texts::add);
        }
      }
      return texts;
    }

    private byte[] content(Path file, Optional<String> entry) throws IOException {
      if (entry.isEmpty()) {
        return CompressedOutputTest.firstMember(Compression.ofName(name), Files.readAllBytes(file));
      }
      try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile(file.toFile())) {
        return zip.getInputStream(zip.getEntry(entry.get())).readAllBytes();
      }
    }
  }

  abstract static class OfCsv extends OfFormat {
    OfCsv(String name, int shards) {
      super(
          fields -> new CsvOutput(fields, Settings.DEFAULT, ',', true, false, false, null, LATIN),
          name,
          shards);
    }

    @Override
    Stream<String> texts(String file) {
      assertThat(file).startsWith("text\n");
      return file.lines().skip(1);
    }
  }

  @Nested
  class PlainCsv extends OfCsv {
    PlainCsv() {
      super("a.csv", 1);
    }
  }

  @Nested
  class GzipShards extends OfCsv {
    GzipShards() {
      super("a.csv.gz", 3);
    }
  }

  @Nested
  class Bzip2Shards extends OfCsv {
    Bzip2Shards() {
      super("a.csv.bz2", 2);
    }
  }

  @Nested
  class XzShards extends OfCsv {
    XzShards() {
      super("a.csv.xz", 2);
    }
  }

  @Nested
  class ZstdShards extends OfCsv {
    ZstdShards() {
      super("a.csv.zst", 2);
    }
  }

  @Nested
  class CsvInZip extends OfCsv {
    CsvInZip() {
      super("a.zip!/a.csv", 1);
    }
  }

  @Nested
  class JsonArrayFile extends OfFormat {
    JsonArrayFile() {
      super(fields -> new JsonOutput(fields, Settings.DEFAULT, true, LATIN), "a.json", 1);
    }

    @Override
    Stream<String> texts(String file) {
      assertThat(file.replaceAll("\\{[^}]*}", "x").replaceAll("\\s", "")).matches("\\[(x(,x)*)?]");
      return Pattern.compile(":\"(\\w+)\"").matcher(file).results().map(found -> found.group(1));
    }
  }

  @Nested
  class TextLines extends OfFormat {
    TextLines() {
      super(fields -> new TextOutput(fields, Settings.DEFAULT, null, LATIN), "a.txt", 1);
    }

    @Override
    Stream<String> texts(String file) {
      return file.lines();
    }
  }

  @Nested
  class AssembledAndCompressed extends OfFormat {
    AssembledAndCompressed() {
      super(
          fields -> new Sheets("one", new TextOutput(fields, Settings.DEFAULT, null, LATIN)),
          "a.book.gz",
          1);
    }

    @Override
    Stream<String> texts(String file) {
      return file.lines().filter(line -> !line.startsWith("#"));
    }

    @Test
    void writersOfDifferentSectionsMakeOneFileWithTheSummariesOfTheirParts() throws IOException {
      Workspace workspace = Workspace.create(folder.toString());
      Files.createDirectory(Path.of(workspace.scratch()));
      FileSink one = section("one");
      FileSink two = section("two");
      assertThat(one.overlap(two)).isEmpty();
      assertThat(one.overlap(section("one"))).contains("b.book");

      CommitAction publish =
          task(one, "a", workspace).merge(task(two, "b", workspace)).run().get(0);
      assertThat(Path.of(publish.files().get(0)))
          .hasContent("#one\na\n#last a\n#two\nb\n#last b\n");
    }

    private FileSink section(String name) {
      Sheets format = new Sheets(name, new TextOutput(FIELDS, Settings.DEFAULT, null, LATIN));
      return new FileSink(format, new FilePath(folder.toString(), "b.book"), 1, SPAN);
    }

    private FinishTask task(FileSink sink, String text, Workspace workspace) throws IOException {
      try (SinkWriter<StagedParts> writer = sink.open(workspace)) {
        writer.write(record(text));
        return sink.finish(List.of(writer.finish()), workspace).get(0);
      }
    }
  }

  /** Names each section, and follows each part with its summary. */
  record Sheets(String name, OutputFormat lines) implements AssembledFormat {
    @Override
    public Optional<String> sectionName() {
      return Optional.of(name);
    }

    @Override
    public RecordEncoder encoder(OutputStream out) {
      RecordEncoder encoder = lines.encoder(out);
      return new RecordEncoder() {
        private String last = "";

        @Override
        public void write(CtlRecord record) throws IOException {
          encoder.write(record);
          last = String.valueOf(record.get(0));
        }

        @Override
        public void flush() throws IOException {
          encoder.flush();
        }

        @Override
        public byte[] finish() throws IOException {
          flush();
          return ("#last " + last + "\n").getBytes(UTF_8);
        }
      };
    }

    @Override
    public void assemble(List<AssembledFormat.Section> sections, OutputStream out)
        throws IOException {
      for (AssembledFormat.Section section : sections) {
        out.write(("#" + section.format().sectionName().orElseThrow() + "\n").getBytes(UTF_8));
        for (AssembledFormat.EncodedPart part : section.parts()) {
          part.copyTo(out);
          out.write(part.summary());
        }
      }
    }
  }
}
