package dev.trefoil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenTest {
  private static final String ESCAPE = Character.toString(0x1b);

  @TempDir Path folder;

  @Test
  void colourNeedsATerminalAndNoObjection() {
    assertThat(Screen.of("120", name -> null)).isEqualTo(new Screen(120, true));
    assertThat(Screen.of("0", Map.of("NO_COLOR", "")::get)).isEqualTo(new Screen(80, true));
    assertThat(Screen.of("120", Map.of("NO_COLOR", "1")::get)).isEqualTo(new Screen(120, false));
    assertThat(Screen.of("120", Map.of("TERM", "dumb")::get)).isEqualTo(Screen.NONE);
    assertThat(Screen.of(null, name -> null)).isEqualTo(Screen.NONE);
  }

  @Test
  void colourChangesNoTextOfAMessage() {
    Desk desk = new Desk(folder);
    String coloured = desk.on(new Screen(80, true), "eval", "1 + nothing").err();
    assertThat(coloured).startsWith(ESCAPE + "[1;31merror").contains(ESCAPE + "[1;31m     ^^^^^^^");
    assertThat(coloured.replaceAll(ESCAPE + "\\[[\\d;]*m", ""))
        .isEqualTo(desk.trefoil("eval", "1 + nothing").err());
  }

  @Test
  void anErrorCarriesNoControlCharacter() {
    assertThat(new Desk(folder).trefoil("eval", "raiseError(\"a\\u001b[2Jb\\u202e\")").err())
        .contains("a\\u001b[2Jb\\u202e")
        .doesNotContain(ESCAPE);
  }

  @Test
  void wideLettersAndAccentsKeepColumnsInLine() {
    TextTable table = new TextTable(List.of("name", "n"), column -> column == 1);
    table.add(List.of("東京都", "1"));
    table.add(List.of("e" + Character.toString(0x301), "22"));
    assertThat(table.render().lines().map(TerminalText::width)).containsOnly(10);
    assertThat(table.render().lines()).contains("東京都   1");
    assertThat(TerminalText.cut("東京都庁", 6)).isEqualTo("東京…");
  }

  @Test
  void columnsThatDoNotFitTheScreenFollowBelow() {
    TextTable table = new TextTable(List.of("first", "second", "third"), column -> false);
    table.add(List.of("a", "b", "c"));
    assertThat(table.render(new Screen(16, false), " ").lines())
        .containsExactly(" first  second", " a      b", "", " third", " c");
  }
}
