package dev.radiorig.lab.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.support.Causes;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** A user's command that does its work and ends. It never goes through a shell. */
public final class OneShotCommand {
  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final int LINE_BYTES = 300;

  private OneShotCommand() {}

  /** Runs it, and says what went wrong if anything did. */
  public static Optional<String> run(String command) {
    try (ChildProcesses children = new ChildProcesses()) {
      Process process =
          children.start(new ProcessBuilder(CommandWords.split(command)).redirectErrorStream(true));
      process.getOutputStream().close();
      AtomicReference<String> lastLine = new AtomicReference<>("");
      Thread reader =
          Threads.start(
              "command",
              () ->
                  ProcessOutput.forEachLine(
                      process.getInputStream(),
                      LINE_BYTES,
                      line -> lastLine.set(": " + new String(line, UTF_8))));
      if (!process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
        return Optional.of("it did not end within " + Durations.format(LIMIT));
      }
      reader.join(TimeUnit.SECONDS.toMillis(1));
      children.disown();
      return process.exitValue() == 0
          ? Optional.empty()
          : Optional.of("exit status " + process.exitValue() + lastLine.get());
    } catch (IOException e) {
      return Optional.of("it cannot be started: " + Causes.of(e));
    } catch (InterruptedException e) {
      throw LabException.interrupted();
    }
  }
}
