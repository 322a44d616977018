package dev.radiorig.lab.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.support.Deadline;
import dev.radiorig.support.Threads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Reads what a process writes, in bounded memory whatever that is. */
public final class ProcessOutput {
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  private ProcessOutput() {}

  /** The same as {@link #forEachLine}, in a thread of its own. */
  public static ProcessOutput follow(InputStream stream, int maxBytes, Consumer<byte[]> consumer) {
    ProcessOutput output = new ProcessOutput();
    Threads.start("program-out", () -> output.read(stream, maxBytes, consumer));
    return output;
  }

  /** Passes on each line that is not empty, cut to {@code maxBytes}, until the stream ends. */
  public static void forEachLine(InputStream stream, int maxBytes, Consumer<byte[]> consumer) {
    new ProcessOutput().read(stream, maxBytes, consumer);
  }

  private void read(InputStream stream, int maxBytes, Consumer<byte[]> consumer) {
    try (InputStream in = stream) {
      byte[] buffer = new byte[8192];
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        for (int i = 0; i < length; i++) {
          if (buffer[i] == '\n' || buffer[i] == '\r') {
            pass(consumer);
          } else if (line.size() < maxBytes) {
            line.write(buffer[i]);
          }
        }
      }
    } catch (IOException closed) {
      // The process has been ended.
    }
    pass(consumer);
    ended.complete(true);
  }

  private void pass(Consumer<byte[]> consumer) {
    if (line.size() > 0) {
      byte[] whole = line.toByteArray();
      line.reset();
      consumer.accept(whole);
    }
  }

  /** What has been written since the last line feed. */
  public String unfinishedLine() {
    return line.toString(UTF_8);
  }

  /**
   * Waits for the last output, which a descendant that holds the pipe open could put off for ever.
   */
  public void awaitEnd(Deadline deadline) {
    ended.copy().completeOnTimeout(false, deadline.remainingNanos(), TimeUnit.NANOSECONDS).join();
  }
}
