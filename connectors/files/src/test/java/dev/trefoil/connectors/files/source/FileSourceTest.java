package dev.trefoil.connectors.files.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.api.ReadRequest;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.connectors.contract.PlainSourceContext;
import dev.trefoil.connectors.contract.SourceContract;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.files.csv.CsvInput;
import dev.trefoil.connectors.files.csv.CsvOptions;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files come after so many others that only a worker opens them. */
class FileSourceTest extends SourceContract {
  private static final int OPENED_BY_SUBMITTER = 32;
  private static final RecordType STOCK =
      new RecordType(
          "Stock", List.of(Field.of("item", Primitive.STRING), Field.of("count", Primitive.LONG)));

  @TempDir Path folder;

  private FileSource source() throws IOException {
    for (int i = 0; i < OPENED_BY_SUBMITTER; i++) {
      Files.writeString(folder.resolve("a" + i + ".csv"), "item,count\n");
    }
    FilePatterns patterns =
        new FilePatterns(
            List.of(
                new FilePatterns.Entry(
                    new FilePath(folder.toString(), "*"), PlainSourceContext.NOWHERE)),
            false);
    RecordType named =
        new RecordType(
            "Stock", List.of(STOCK.field(0), STOCK.field(1), Field.of("file", Primitive.STRING)));
    return new FileSource(
        patterns,
        new FileOpener("CSV", new CsvInput(CsvOptions.DEFAULT), STOCK, Settings.DEFAULT),
        STOCK,
        named);
  }

  @Override
  protected boolean isDivisible() {
    return true;
  }

  @Override
  protected Example example() throws IOException {
    Files.writeString(
        folder.resolve("b.csv"), "count;item\n4;nut\n5;\"long\nbolt\"\nmany;screw\n6;washer\n");
    try (OutputStream out =
        Compression.GZIP.compress(Files.newOutputStream(folder.resolve("c.csv.gz")))) {
      out.write("item,count\nrivet,7\n".getBytes(UTF_8));
    }
    Files.writeString(folder.resolve("d.csv"), "");
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("e.zip")))) {
      for (String name : List.of("1.csv", "2.csv")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write("item,count\npin,8\npin,\"\"x\n".getBytes(UTF_8));
      }
    }
    return new Example(
        source(),
        List.of(
            List.of("nut", 4L, "b.csv"),
            List.of("long\nbolt", 5L, "b.csv"),
            List.of("washer", 6L, "b.csv"),
            List.of("rivet", 7L, "c.csv.gz"),
            List.of("pin", 8L, "e.zip!/1.csv"),
            List.of("pin", 8L, "e.zip!/2.csv")),
        List.of("b.csv:5", "e.zip!/1.csv:3", "e.zip!/2.csv:3"));
  }

  @Test
  void aWorkerRefusesAMismatchInTheSubmittersWords() throws IOException {
    FileSource source = source();
    Files.writeString(folder.resolve("z.csv"), "item,cont\nnut,4\n");
    List<Split> splits = source.plan(new PlainSourceContext());
    Files.delete(folder.resolve("a0.csv"));
    PlainSourceContext early = new PlainSourceContext();
    source.plan(early);
    String message = early.diagnostics().conclude(() -> true).diagnostics().get(0).message();

    assertThat(message).startsWith("z.csv: there is no column 'count'");
    assertThatThrownBy(
            () ->
                source.open(
                    splits.get(OPENED_BY_SUBMITTER),
                    ReadRequest.of(STOCK, false, Settings.DEFAULT)))
        .isInstanceOf(InputException.class)
        .hasMessage(message);
  }

  @Test
  void aWorkerPassesOnTheWarningsOfAFile() throws IOException {
    FileSource source = source();
    Files.writeString(
        folder.resolve("z.csv"),
        "item,count\nécrou,4\n",
        java.nio.charset.StandardCharsets.ISO_8859_1);
    List<String> warnings = new ArrayList<>();
    source
        .open(
            source.plan(new PlainSourceContext()).get(OPENED_BY_SUBMITTER),
            new ReadRequest(STOCK, false, field -> true, Settings.DEFAULT, warnings::add))
        .close();
    assertThat(warnings).singleElement().asString().startsWith("z.csv: the file is not UTF-8");
  }
}
