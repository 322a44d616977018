package dev.radiorig.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;

class CommandsTest {
  private final StringWriter err = new StringWriter();

  @Command(name = "program")
  private record Failing(Runnable work) implements Runnable {
    @Override
    public void run() {
      work.run();
    }
  }

  private int statusOf(Runnable work) {
    return Commands.configure(new CommandLine(new Failing(work)))
        .setErr(new PrintWriter(err))
        .execute();
  }

  @Test
  void expectedFailuresAreOneLine() {
    assertThat(
            statusOf(
                () -> {
                  throw new InputException("bad");
                }))
        .isEqualTo(2);
    assertThat(
            statusOf(
                () -> {
                  throw new LabException("broken");
                }))
        .isEqualTo(3);
    assertThat(err.toString().lines()).containsExactly("program: bad", "program: broken");
  }

  @Test
  void aBugHasStatusFourAndSaysHowToReportIt() {
    assertThat(statusOf(() -> List.of().get(0))).isEqualTo(4);
    assertThat(
            statusOf(
                () -> {
                  throw new StackOverflowError();
                }))
        .isEqualTo(4);
    assertThat(err.toString())
        .contains("IndexOutOfBounds", "StackOverflowError", "Please report it");
  }
}
