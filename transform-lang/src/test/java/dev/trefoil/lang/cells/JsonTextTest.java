package dev.trefoil.lang.cells;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.lang.runtime.Settings;
import org.junit.jupiter.api.Test;

class JsonTextTest {
  private final JsonText json = new JsonText(Settings.DEFAULT);

  @Test
  void anyValueIsPrintedAsItWasRead() {
    for (String text : new String[] {"null", "7", "1.50", "\"é\"", "{\"a\":[true,null]}"}) {
      assertThat(json.print(json.parse(text.getBytes(UTF_8)))).asString(UTF_8).isEqualTo(text);
    }
  }

  @Test
  void anErrorNamesThePlaceAndTheCause() {
    assertFails("[1 2]", "\"[1 2]\" is not JSON at character 4: expected a comma or ]");
    assertFails("1, 2", "is not JSON at character 2: expected nothing more after the value");
    assertFails("", "is not JSON at character 1: expected a value but the text ends");
    assertFails("{\"a\":1,\"a\":2}", "the key \"a\" is repeated");
  }

  private void assertFails(String text, String message) {
    assertThatThrownBy(() -> json.parse(text.getBytes(UTF_8))).hasMessageContaining(message);
  }
}
