package dev.radiorig.support;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.function.Supplier;

/**
 * What {@code --verbose} shows on standard error: all that is sent, received, repeated and refused.
 * Callers keep secrets out of it.
 */
public final class VerboseLog {
  private static volatile boolean enabled;

  private VerboseLog() {}

  public static void enable() {
    enabled = true;
  }

  public static boolean isEnabled() {
    return enabled;
  }

  /** Logs a line, which is built only if the log is on. */
  public static void line(Supplier<String> text) {
    if (enabled) {
      System.err.println(
          DateTimeFormatter.ofPattern("HH:mm:ss.SSS ").format(LocalTime.now(ZoneId.systemDefault()))
              + Text.printable(text.get()));
    }
  }
}
