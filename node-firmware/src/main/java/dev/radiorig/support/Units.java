package dev.radiorig.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Figures as people read them. */
public final class Units {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Units() {}

  /** A number as a user would type it: "0.5", "3". */
  public static String decimal(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }

  /** A share, rounded down so that nothing short of all reads "100%". */
  public static String percent(double share) {
    return decimal(
            BigDecimal.valueOf(share)
                .movePointRight(2)
                .setScale(4, RoundingMode.DOWN)
                .doubleValue())
        + "%";
  }

  /** A time to three digits, in the unit that suits it: "4.26 ms", "387 ms", "12.5 min". */
  public static String time(double micros) {
    double seconds = micros / 1e6;
    if (seconds < 1) {
      return rounded(micros / 1e3) + " ms";
    }
    if (seconds < 120) {
      return rounded(seconds) + " s";
    }
    if (seconds < 7_200) {
      return rounded(seconds / 60) + " min";
    }
    return seconds < 172_800
        ? rounded(seconds / 3_600) + " h"
        : rounded(seconds / 86_400) + " days";
  }

  public static String energy(double millijoules) {
    return millijoules < 1000 ? rounded(millijoules) + " mJ" : rounded(millijoules / 1000) + " J";
  }

  /** To three digits. */
  public static String rounded(double number) {
    double near = BigDecimal.valueOf(number).round(THREE_DIGITS).doubleValue();
    return near >= 1000 && near < Long.MAX_VALUE ? Text.number((long) near) : decimal(near);
  }
}
