package dev.radiorig.lab.process;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** Reads what a process writes, in bounded memory whatever that is. */
public final class ProcessOutput {
  private ProcessOutput() {}

  /** Passes on each line that is not empty, cut to {@code maxBytes}, until the stream ends. */
  public static void forEachLine(InputStream stream, int maxBytes, Consumer<byte[]> consumer) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (InputStream in = stream) {
      byte[] buffer = new byte[8192];
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        for (int i = 0; i < length; i++) {
          if (buffer[i] == '\n' || buffer[i] == '\r') {
            pass(line, consumer);
          } else if (line.size() < maxBytes) {
            line.write(buffer[i]);
          }
        }
      }
    } catch (IOException closed) {
      // The process has been ended.
    }
    pass(line, consumer);
  }

  private static void pass(ByteArrayOutputStream line, Consumer<byte[]> consumer) {
    if (line.size() > 0) {
      consumer.accept(line.toByteArray());
      line.reset();
    }
  }
}
