package dev.radiorig.network.builder;

import dev.radiorig.input.InputFile;
import dev.radiorig.input.Numbers;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Parses a file's delivery ratios, and finds out whether they are fractions or percentages. */
final class RatioScale {
  /** Numbers that stay below this are more likely costs or hop counts than percentages. */
  private static final double LEAST_TOP_PERCENTAGE = 10;

  private final InputFile file;
  private @Nullable InputException firstInvalid;
  private @Nullable InputException firstAboveOne;
  private boolean hasPercentSign;
  private long fractions;
  private long aboveOne;
  private double highest;

  RatioScale(InputFile file) {
    this.file = file;
  }

  /** The number as it is written, or NaN. */
  double parse(String text, long line) {
    if (Numbers.isBlank(text)) {
      return Double.NaN;
    }
    double value = Measurement.number(text);
    if (!(value >= 0 && value <= 100)) {
      firstInvalid = firstInvalid == null ? unexpected(text, line, "") : firstInvalid;
      return Double.NaN;
    }
    if (text.endsWith("%")) {
      hasPercentSign = true;
    } else if (value > 1) {
      if (aboveOne++ == 0) {
        firstAboveOne = unexpected(text, line, "; if all are percentages, write % after them");
      }
    } else if (value > 0 && value < 1) {
      fractions++;
    }
    highest = Math.max(highest, value);
    return value;
  }

  private InputException unexpected(String text, long line, String advice) {
    return file.error(
        line, "expected a pdr from 0 to 1, found '" + Text.excerpt(text, 40) + "'" + advice);
  }

  /** Once all are parsed: whether they are percentages. */
  boolean isPercent() {
    return hasPercentSign || (aboveOne > fractions && highest > LEAST_TOP_PERCENTAGE);
  }

  /** Once all are parsed: why they are no ratios, if they are not. */
  Optional<InputException> problem() {
    return Optional.ofNullable(firstInvalid != null || isPercent() ? firstInvalid : firstAboveOne);
  }
}
