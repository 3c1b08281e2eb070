package dev.trefoil.lang.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trefoil.lang.Steps;
import dev.trefoil.lang.check.CompileEnvironment;
import dev.trefoil.lang.compile.Compiled;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.source.Checked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatePatternLintTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          YYYY-MM-dd                | yyyy-MM-dd                | YYYY is the week year
          java:MMM YY               | java:MMM yy               | YY is the week year
          joda:xxxx-MM-dd           | joda:yyyy-MM-dd           | xxxx is the week year
          yyyy-'W'ww                | YYYY-'W'ww                | yyyy is the calendar year
          joda:YYYY-ww              | joda:xxxx-ww              | YYYY is the calendar year
          uuuu-MM-dd                | yyyy-MM-dd                | uuuu is the day of the week
          yyyy-mm-dd                | yyyy-MM-dd                | mm is the minutes
          mm/dd/yyyy HH:mm          | MM/dd/yyyy HH:mm          | mm is the minutes
          HH:mm:ss mm/dd            | HH:mm:ss MM/dd            | mm is the minutes
          dd-mmm-yy                 | dd-MMM-yy                 | mmm is the minutes
          iso-8601:yyyymmdd         | iso-8601:yyyyMMdd         | mm is the minutes
          yyyy-MM-DD                | yyyy-MM-dd                | DD is the day of the year
          dddd, d MMMM yyyy         | EEEE, d MMMM yyyy         | not the name of the day
          yyyy-MM-dd HH:MM          | yyyy-MM-dd HH:mm          | MM is the month
          HH:MM dd.MM.yyyy          | HH:mm dd.MM.yyyy          | MM is the month
          MM:ss                     | mm:ss                     | MM is the month
          HH:mm:SS                  | HH:mm:ss                  | SS is the fraction
          HH:mm:SS.SSS              | HH:mm:ss.SSS              | SS is the fraction
          HH:mm:ss.sss              | HH:mm:ss.SSS              | sss is the seconds again
          HH:mm:ss.ms               | HH:mm:ss.SSS              | m is the minutes again
          yyyy-MM-dd hh:mm 'at sea' | yyyy-MM-dd HH:mm 'at sea' | no AM or PM
          K:mm                      | H:mm                      | no AM or PM
          joda:HH:mm a              | joda:hh:mm a              | ignores AM and PM
          YYYY-mm-DD hh:MM:SS       | yyyy-MM-dd HH:mm:ss       | YYYY is the week year
          YYYYMMDDHHMMSS            | yyyyMMddHHmmss            | DD is the day of the year
          """)
  void namesThePatternThatIsLikelyMeant(String pattern, String likely, String cause) {
    DatePatternLint.Finding found = DatePatternLint.forReading(pattern).orElseThrow();
    assertThat(found.likely()).isEqualTo(likely);
    assertThat(found.cause()).contains(cause);
    assertThat(DatePatternLint.forWriting(pattern)).contains(found);
    assertThat(DatePatternLint.forReading(likely)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "YYYY-ww-u",
        "joda:YYYY-MM-dd",
        "yyyy-DDD",
        "yyyy-MM-dd DDD",
        "yyyy-MM-dd ww",
        "HH MM/dd",
        "dd HH:mm",
        "mm:ss",
        "mm",
        "yyyyMMdd_mmss",
        "h:mm a",
        "HH:mm a",
        "SSS",
        "ddHHmm'Z' MMM yy",
        "'YYYY-mm-DD' yyyy",
        "yyyy年MM月dd日",
        "iso-8601:dateTime",
        "iso-8601:date",
        "iso-8601:time"
      })
  void leavesAlonePatternsThatCanBeMeant(String pattern) {
    assertThat(DatePatternLint.forReading(pattern)).isEmpty();
    assertThat(DatePatternLint.forWriting(pattern)).isEmpty();
  }

  @Test
  void aWeekYearAloneCanBeWrittenButNotRead() {
    assertThat(DatePatternLint.forWriting("YYYY")).isEmpty();
    assertThat(DatePatternLint.forReading("YYYY").orElseThrow().likely()).isEqualTo("yyyy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          date2str(2024-12-30, "YYYY-MM-dd")      | did you mean "yyyy-MM-dd"?
          "x".str2date("dd/mm/yyyy", "en.GB")     | did you mean "dd/MM/yyyy"?
          isDate("x", "hh:mm")                    | did you mean "HH:mm"?
          randomDate("1", "2", "yyyy-MM-DD")      | did you mean "yyyy-MM-dd"?
          str2date("x", "HH:mm:ss.SSSSSS")        | SSSSSS is a count of milliseconds
          date2str(2024-12-30, "HH:mm:ss.S")      | S is a count of milliseconds
          str2date("x", "joda:ss.SSSSSSSSSS")     | drops the digits below a nanosecond
          """)
  void aConstantPatternInCtlGetsAWarning(String call, String warning) {
    Checked<Compiled> checked = check(call);
    assertThat(checked.value()).isPresent();
    assertThat(checked.render()).startsWith("warning: ").contains(warning);
  }

  @Test
  void aSoundPatternInCtlGetsNone() {
    assertThat(check("str2date(\"YYYY-mm\", \"yyyy-MM-dd HH:mm:ss.SSS\")").diagnostics()).isEmpty();
    assertThat(check("date2str(2024-12-30, \"joda:ss.SSSSSS\")").diagnostics()).isEmpty();
  }

  private static Checked<Compiled> check(String call) {
    return Steps.check(CompileEnvironment.of(Settings.DEFAULT), "printErr(" + call + ");");
  }
}
