package dev.trefoil.lang.check;

import dev.trefoil.lang.Ctl;
import dev.trefoil.lang.runtime.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          import "lib/tax.ctl"; taxed(10) ==> 12.0
          import '${LIB}/tax.ctl'; import "lib/rate.ctl"; RATE ==> 1.2
          import "lib/tax.ctl"; Bill bill; bill.net = 1; bill.net ==> 1
          import metadata "pet.fmt"; Pet p; p.kg = 1.239D; p.tags = ["old"]; p ==> {kg=1.23, tags=[old]}
          import metadata "pet.fmt" Dog; Dog d; d ==> {kg=null, tags=null}
          import metadata "pet.fmt"; record Pet { long n; } ==> refused: 'Pet' is already declared
          import metadata "lib/tax.ctl"; ==> refused: is not well-formed XML
          import "none.ctl"; missing() ==> refused: there is no such file
          import "lib"; ==> refused: cannot read
          import "wrong.ctl"; ==> refused: wrong.ctl:2:13
          integer n; import "lib/tax.ctl"; ==> refused: an import must come before all other code
          """)
  void importsBringCodeAndRecordTypes(String code, String expected, @TempDir Path folder)
      throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Files.writeString(
        folder.resolve("lib/rate.ctl"), "import 'tax.ctl'; const decimal RATE = 1.2D;");
    Files.writeString(
        folder.resolve("lib/tax.ctl"),
        "import 'rate.ctl'; record Bill { long net; } function decimal taxed(decimal net) { return net * RATE; }");
    Files.writeString(folder.resolve("wrong.ctl"), "//#CTL2\ninteger n = 'a';");
    Files.writeString(
        folder.resolve("pet.fmt"),
        """
        <Record name="Pet" type="delimited">
          <Field name="kg" type="decimal"/>
          <Field name="tags" type="string" containerType="list"/>
        </Record>
        """);
    Settings settings =
        Settings.DEFAULT.inFolder(folder.toString()).withParameters(Map.of("LIB", "lib"));

    Ctl.check(code, expected, CompileEnvironment.of(settings).withFiles());
  }

  @Test
  void codeWithoutAccessToFilesCannotImport() {
    Ctl.check(
        "import 'pom.xml';",
        "refused: no access to files",
        CompileEnvironment.of(Settings.DEFAULT));
  }
}
