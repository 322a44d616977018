package dev.radiorig.support;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people type them: {@code 200ms}, {@code 1.5s}, {@code 2m}. */
public final class Durations {
  private static final Pattern FORM =
      Pattern.compile("(\\d{1,6}(?:[.,]\\d+)?|\\.\\d+)\\h?(us|[µμ]s|ms|s|m|min|h)");

  private Durations() {}

  public static Duration parse(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!form.matches()) {
      throw new InputException(
          "'" + text + "' is not a duration; write it like 400us, 200ms, 5s or 2m");
    }
    double unitNanos =
        switch (form.group(2)) {
          case "us", "µs", "μs" -> 1e3;
          case "ms" -> 1e6;
          case "s" -> 1e9;
          case "h" -> 3600e9;
          default -> 60e9;
        };
    return Duration.ofNanos(Math.round(TypedNumbers.decimal(form.group(1)) * unitNanos));
  }

  /** In a form that {@link #parse} reads. */
  public static String toTyped(Duration duration) {
    return Units.decimal(duration.toNanos() / 1e6) + "ms";
  }

  public static String format(Duration duration) {
    long millis = duration.toMillis();
    return millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
  }

  /** In milliseconds, with as many decimals as it takes. */
  public static String formatMicros(long micros) {
    return BigDecimal.valueOf(micros, 3).stripTrailingZeros().toPlainString() + " ms";
  }
}
