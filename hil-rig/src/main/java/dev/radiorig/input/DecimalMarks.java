package dev.radiorig.input;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Watches the numbers of one file for a mark that may set off thousands. By itself 1,200 is a
 * decimal, but beside 0.5 or 60 it is as likely to be 1200.
 */
public final class DecimalMarks {
  private static final Pattern THOUSANDS = Pattern.compile("[-+\\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

  private @Nullable String doubtfulComma;
  private @Nullable String doubtfulPoint;
  private boolean hasDecimalComma;
  private boolean hasDecimalPoint;
  private boolean hasWhole;

  /** As {@link Numbers#parse}. */
  public double parse(String text) {
    double value = Numbers.parse(text);
    if (Double.isNaN(value)) {
      return value;
    }
    boolean doubtful = THOUSANDS.matcher(text).matches();
    if (text.contains(",")) {
      doubtfulComma = doubtful ? text : doubtfulComma;
      hasDecimalComma |= !doubtful;
    } else if (text.contains(".")) {
      doubtfulPoint = doubtful ? text : doubtfulPoint;
      hasDecimalPoint |= !doubtful;
    } else {
      hasWhole |= Math.abs(value) >= 10;
    }
    return value;
  }

  /** After the last number: refuses a mark that the file's other numbers do not bear out. */
  public void requireClear(InputFile file) {
    String doubtful =
        hasDecimalComma
            ? (hasDecimalPoint ? null : doubtfulPoint)
            : hasDecimalPoint || hasWhole ? doubtfulComma : null;
    if (doubtful != null) {
      throw file.error(
          "'"
              + doubtful
              + "' may be "
              + doubtful.replaceAll("[.,]", "")
              + " or a decimal; write numbers without separators of thousands, and all with a"
              + " decimal point");
    }
  }
}
