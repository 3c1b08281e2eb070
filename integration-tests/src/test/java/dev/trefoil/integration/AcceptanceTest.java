package dev.trefoil.integration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AcceptanceTest {
  static List<AcceptanceCase> cases() throws IOException {
    List<AcceptanceCase> cases = new ArrayList<>();
    for (String group :
        List.of("core", "files", "steps", "reports", "records", "extensions/lambdas-in-a-step")) {
      cases.addAll(AcceptanceCase.in(group));
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheExpectedFilesAndExitCode(AcceptanceCase each, @TempDir Path scratch)
      throws Exception {
    each.verify(scratch, Trefoil::inProcess);
  }
}
