package dev.radiorig.lab.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.OutputTail;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A user's command that does its work and ends. It never goes through a shell. */
public final class OneShotCommand {
  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final int LINE_BYTES = 300;

  private OneShotCommand() {}

  /** Runs it, and says what went wrong if anything did. */
  public static Optional<String> run(String command) {
    List<String> words = CommandWords.split(command);
    try (ChildProcesses children = new ChildProcesses()) {
      Process process = children.start(new ProcessBuilder(words).redirectErrorStream(true));
      process.getOutputStream().close();
      OutputTail said = new OutputTail();
      ProcessOutput output =
          ProcessOutput.follow(
              process.getInputStream(), LINE_BYTES, line -> said.add(new String(line, UTF_8)));
      if (!process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
        said.add(output.unfinishedLine());
        return Optional.of("it did not end within " + Durations.format(LIMIT) + said.asClause());
      }
      output.awaitEnd(Deadline.in(Duration.ofSeconds(1)));
      children.disown();
      return process.exitValue() == 0
          ? Optional.empty()
          : Optional.of(
              "exit status "
                  + process.exitValue()
                  + said.quote().map(text -> ": " + text).orElse("")
                  + new ProgramFile(words).suspicion().map(cause -> "; " + cause).orElse(""));
    } catch (IOException e) {
      return Optional.of("it cannot be started: " + e.getMessage());
    } catch (InterruptedException e) {
      throw LabException.interrupted();
    }
  }
}
