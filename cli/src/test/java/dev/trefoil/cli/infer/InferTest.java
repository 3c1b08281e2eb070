package dev.trefoil.cli.infer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.cli.Desk;
import dev.trefoil.cli.Screen;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InferTest {
  @TempDir Path folder;

  private String infer(String name, String content, String... options) throws IOException {
    String file = new Desk(folder).write(name, content);
    Desk.Ending ending =
        Desk.verbatim(
            Screen.NONE,
            Stream.concat(Stream.of("infer", file), Stream.of(options)).toArray(String[]::new));
    assertThat(ending.code()).as(ending.err()).isZero();
    return ending.out();
  }

  /** Runs a pipeline as it was printed, and gives what it has written. */
  private String run(String pipeline) throws IOException {
    Desk desk = new Desk(folder);
    Desk.Ending ending = desk.trefoil("run", desk.write("pipeline.yaml", pipeline));
    assertThat(ending.code()).as(pipeline + ending.err()).isZero();
    return desk.read(
        desk.names().stream().filter(name -> name.contains("-typed.")).findFirst().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1~-20                             | v: integer
      1~3000000000                      | v: long
      12345678901234567890~1            | v: string
      12~007                            | v: string
      +4930123~+4930124                 | v: string
      12E3~14E2                         | v: string
      19.90~5.00                        | v: decimal(12,2)
      1.1~1.10~2                        | v: decimal
      1,234.50~2.00                     | v: {type: "decimal(12,2)", locale: en.US}
      1.234,50~2,00                     | v: {type: "decimal(12,2)", locale: de.DE}
      $1,234.50~-$2.00                  | v: {type: "decimal(12,2)", format: "$#,##0.00"}
      1,234~2,345                       | # doubt: for 1,234 as 1234
      1.234~2.345                       | # doubt: if the point separates thousands
      TRUE~false                        | v: boolean
      NO~NO                             | v: string
      2024-03-01~2024-12-31             | v: {type: date, format: "yyyy-MM-dd"}
      2024-03-01~2024-02-31             | v: string
      2024-03-01T09:30:00Z~2024-03-01T09:30:00.250Z | v: date
      2024-03-01T09:30:00+01:00         | v: date
      2024-03-01T09:30:00.123456+01:00  | a string keeps the offset
      2024-03-01 09:30:00.123456        | v: {type: date, format: "yyyy-MM-dd HH:mm:ss.SSSSSS"}
      2024-03-01 09:30:00.25~2024-03-01 09:30:01 | v: {type: date, format: "iso-8601:localDateTime"}
      2024-03-01T09:30:00.1234567891Z   | v: string
      03/04/2024~13/04/2024             | Row:~    v: {type: date, format: "dd/MM/yyyy"}
      3/4/2024 1:05 PM~4/13/2024 9:00 AM | Row:~    v: {type: date, format: "M/d/yyyy h:mm a"}
      03/04/2024~05/06/2024             | # doubt: day or month first? No date settles it; the other format is "MM/dd/yyyy"
      1~2~3~ten                         | # it would be integer but for "ten" at
      1~N/A                             | null_values: [N/A]
      """)
  void aColumnGetsTheTypeThatLosesNothing(String values, String expected) throws IOException {
    String rows =
        Stream.of(values.split("~")).map(value -> value + ";x\n").collect(Collectors.joining());
    String pipeline = infer("in.csv", "v;w\n" + rows, "--delimiter", ";");
    assertThat(pipeline)
        .contains(expected.replace('~', '\n') + (expected.contains("v: ") ? "\n" : ""));
    run(pipeline);
  }

  @Test
  void theLastRowOfALargeFileCounts() throws IOException {
    String content = "code,n\n" + "1234567,1234567\n".repeat(80_000) + "0123,0.5\n";
    String pipeline = infer("in.csv", content);
    assertThat(pipeline).contains("code: string", "n: decimal\n");
    assertThat(run(pipeline).equals(content)).isTrue();
  }

  @Test
  void aSpellingOfNullThatTextHoldsStaysText() throws IOException {
    String content = "country,people\nNA,2\nZA,NA\n";
    assertThat(run(infer("in.csv", content))).isEqualTo(content);
  }

  @Test
  void namesStayText() throws IOException {
    String header =
        "${input},a: b #c,\"q\"\"\\\",null,2024,month,\"two\nlines\",é\u001b,<<,{[*,"
            + "x".repeat(1100)
            + "\n";
    String content = header + "1,2,3,4,x,6,7,8,9,10,11\n";
    assertThat(run(infer("- ${x} [1]*: #'\"\n\\.csv", content))).isEqualTo(content);
  }

  @Test
  void blankAndRepeatedColumnsAreKept() throws IOException {
    assertThat(run(infer("in.csv", "tel,tel,\n1,2,x\n"))).isEqualTo("tel,tel_2,column_3\n1,2,x\n");
  }

  @Test
  void aFirstRowOfValuesIsARecordUnlessToldOtherwise() throws IOException {
    assertThat(run(infer("in.csv", "nut,4\nbolt,5\n")))
        .isEqualTo("column_1,column_2\nnut,4\nbolt,5\n");
    assertThat(run(infer("in.csv", "nut,4\nbolt,5\n", "--header"))).isEqualTo("nut,4\nbolt,5\n");
    assertThat(infer("in.csv", "item,2023,2024\nbolt,5,6\n")).doesNotContain("header");
    assertThat(infer("in.csv", "nut,top\nbolt,low\n", "--no-header")).contains("header: false");
  }

  @Test
  void rowsThatNoSchemaFitsAreSetAside() throws IOException {
    String pipeline =
        infer(
            "in.csv",
            "Stock in May\n\nitem;price;weight\nnut;1,50;1.200\nbolt;2,00;800\nwasher;0,10;5\nthe end\n");
    assertThat(pipeline)
        .contains("delimiter: \";\"", "weight: {type: integer, locale: de.DE}")
        .contains("\noptions: {on_loss: reject}\n")
        .doesNotContain("skip_lines");
    assertThat(run(pipeline))
        .isEqualTo("item,price,weight\nnut,\"1,50\",1200\nbolt,\"2,00\",800\nwasher,\"0,10\",5\n");
    assertThat(new Desk(folder).read("out/in-rejected.jsonl")).contains("the end", "in.csv:7");
  }

  @Test
  void skipLinesIsPinnedWhereNoHeaderShowsTheTitlesEnd() throws IOException {
    String pipeline = infer("in.csv", "Stock\n\nnut,4\nbolt,5\n");
    assertThat(pipeline).contains("skip_lines: 2", "header: false");
    assertThat(run(pipeline)).isEqualTo("column_1,column_2\nnut,4\nbolt,5\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      nut;4~bolt;6~Total;10             | 1
      nut;4~bolt;6~Celkem:;11~~the end  | 3
      nut;1,5~bolt;-0,25~;1,25          | 1
      a;$1,000.10~b;$2~c;$3~All;$1,005.10 | 1
      nut;1~bolt;2~washer;3             | 0
      nut;4~Total Recall;5              | 0
      Total;4~nut;5                     | 0
      """)
  void aLastRowThatLooksLikeATotalIsDoubted(String rows, int footer) throws IOException {
    String pipeline = infer("in.csv", "item;n\n" + rows.replace('~', '\n')).replace("\n# ", " ");
    if (footer == 0) {
      assertThat(pipeline).doesNotContain("skip_footer");
    } else {
      assertThat(pipeline).contains("doubt: the last row", "set skip_footer: " + footer);
    }
  }

  @Test
  void flagsForFootersAndQuotesReachThePipeline() throws IOException {
    String pipeline =
        infer(
            "in.csv",
            "id,note\n1,\"a\\,b\n2,c\nTotal,2\n",
            "--skip-footer=1",
            "--quote=",
            "--escape=\\");
    assertThat(pipeline).contains("id: integer").doesNotContain("doubt");
    assertThat(run(pipeline)).isEqualTo("id,note\n1,\"\"\"a,b\"\n2,c\n");
  }

  @Test
  void manyShortRowsArePadded() throws IOException {
    assertThat(run(infer("in.csv", "a,b,c\nx,1,2\ny,2\nz,3\n")))
        .isEqualTo("a,b,c\nx,1,2\ny,2,\nz,3,\n");
  }

  @Test
  void everyKeyOfAJsonFileIsFound() throws IOException {
    String pipeline =
        infer(
            "in.txt",
            "{\"id\":1,\"Id\":\"007\",\"at\":\"2024-03-01\",\"x\":1}\n".repeat(1500)
                + "{\"id\":5000000000,\"x\":\"one\",\"\":[1],\"a price\":0.10}\n[]\n");
    assertThat(pipeline).contains("id: long", "at: {type: date", "x: variant", "ReadFromJson");
    assertThat(run(pipeline))
        .startsWith(
            "{\"id\":1,\"Id\":\"007\",\"at\":\"2024-03-01\",\"x\":1,\"\":null,\"a price\":null}\n")
        .endsWith(
            "{\"id\":5000000000,\"Id\":null,\"at\":null,\"x\":\"one\",\"\":[1],\"a price\":0.10}\n");
    assertThat(new Desk(folder).read("out/in-rejected.jsonl")).contains("in.txt:1502");
  }

  /** Each column mixes two kinds of value, and so has a type that is only just right. */
  @Test
  void anyMixOfValuesIsWrittenAsItWasRead() throws IOException {
    List<String> values =
        List.of(
            "",
            "0",
            "-0",
            "007",
            "-12",
            "2147483648",
            "999999999999999999",
            "1.5",
            "1.50",
            "-0.25",
            "1.234",
            ".5",
            "5.",
            "1e5",
            "true",
            "yes",
            "2024-03-01",
            "2024-3-1",
            "01.03.2024",
            "03/04/2024",
            "2024-03-01 09:30",
            "2024-03-01T09:30:00Z",
            "0001-01-01",
            "x");
    List<String> header = new ArrayList<>();
    List<String> first = new ArrayList<>();
    List<String> second = new ArrayList<>();
    for (String one : values) {
      for (String other : values) {
        header.add("c" + header.size());
        first.add(one);
        second.add(other);
      }
    }
    String content =
        Stream.of(header, first, second)
            .map(row -> String.join(",", row) + "\n")
            .collect(Collectors.joining());
    assertThat(run(infer("in.csv", content))).isEqualTo(content);
  }

  @Test
  void whatCannotBeInferredIsRefused() throws IOException {
    Desk desk = new Desk(folder);
    assertThat(desk.trefoil("infer", desk.path("absent.csv")))
        .isEqualTo(new Desk.Ending(2, "", "error: there is no file absent.csv\n"));
    assertThat(desk.trefoil("infer", desk.write("in.csv", "")).err()).contains("it is empty");
    assertThat(desk.trefoil("infer", desk.write("in.csv", "a,b;c\nx,y;z\n")).err())
        .contains("in.csv", "--delimiter");
    assertThat(desk.trefoil("infer", desk.write("in.csv", "%PDF-1.7")).err()).contains("PDF");
  }
}
