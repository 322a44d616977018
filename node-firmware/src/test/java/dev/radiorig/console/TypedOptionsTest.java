package dev.radiorig.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

class TypedOptionsTest {
  @Command(name = "program")
  private static final class Program {
    @Option(names = "--count")
    int count;

    @Option(names = "--length")
    double length;

    @Option(names = "--time")
    @Nullable Duration time;

    @Option(names = "--flag")
    boolean flag;
  }

  private final Program program = new Program();
  private final CommandLine line = Commands.configure(new CommandLine(program));

  @Test
  void numbersAreReadAsInTheOptionsOfARun() {
    line.parseArgs("--count", "010", "--length", "6,5", "--time", "1,5s", "--flag");
    assertThat(program.count).isEqualTo(10);
    assertThat(program.length).isEqualTo(6.5);
    assertThat(program.time).isEqualTo(Duration.ofMillis(1500));
    assertThat(program.flag).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --count=ten         | --count must be a whole number in digits alone
          --count=99999999999 | --count must be a smaller number
          --length=5m         | --length must be a number without a unit
          --time=1,500ms      | --time must be written 1500 or 1.500
          --flag=maybe        | --flag must be true or false
          """)
  void aRefusalGivesTheFormToUse(String argument, String message) {
    StringWriter err = new StringWriter();
    assertThat(line.setErr(new PrintWriter(err)).execute(argument)).isEqualTo(2);
    assertThat(err.toString()).startsWith("program: " + message);
  }
}
