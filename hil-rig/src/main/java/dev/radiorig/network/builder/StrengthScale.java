package dev.radiorig.network.builder;

import dev.radiorig.input.InputFile;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Parses a file's signal strengths, and finds out whether they can be in dBm. */
final class StrengthScale {
  private final InputFile file;
  private @Nullable InputException firstInvalid;
  private @Nullable InputException firstPositive;
  private long positive;
  private long negative;

  StrengthScale(InputFile file) {
    this.file = file;
  }

  /** NaN for a blank, and for the 0 and the minus infinity that loggers write for silence. */
  double parse(String text, long line) {
    double value = Measurement.number(text);
    if (value < 0) {
      negative++;
    } else if (value > 0) {
      if (positive++ == 0) {
        firstPositive = unexpected(text, line);
      }
    } else if (firstInvalid == null && Weights.isLink(text)) {
      firstInvalid = unexpected(text, line);
    }
    return value == 0 ? Double.NaN : value;
  }

  private InputException unexpected(String text, long line) {
    return file.error(
        line,
        "expected a signal strength in dBm, such as -70, found '" + Text.excerpt(text, 40) + "'");
  }

  /** Once all are parsed: why they are no strengths, if they are not. */
  Optional<InputException> problem() {
    return Optional.ofNullable(
        firstInvalid != null || positive < negative ? firstInvalid : firstPositive);
  }
}
