package dev.radiorig.input;

import dev.radiorig.support.TypedNumbers;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers as files write them, with a decimal point or a decimal comma. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+\u2212]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
  private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");
  private static final Set<String> BLANKS =
      Set.of("", "-", "?", "na", "n/a", "#n/a", "nan", ".nan", "none", "null");

  private Numbers() {}

  public static boolean isNumber(String text) {
    return text.length() < 400 && DECIMAL.matcher(text).matches();
  }

  /** Whether the text is digits alone. */
  public static boolean isWhole(String text) {
    return WHOLE.matcher(text).matches();
  }

  /** Whether the text is one of the usual ways to say that there is no value. */
  public static boolean isBlank(String text) {
    return BLANKS.contains(text.strip().toLowerCase(Locale.ROOT));
  }

  /** The value, or NaN if the text is no finite number. */
  public static double parse(String text) {
    String bare = text.strip();
    double value =
        isNumber(bare)
            ? Double.parseDouble(bare.replace(',', '.').replace('\u2212', '-'))
            : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Whether the text is one of the usual ways to say yes. */
  public static boolean isTrue(String text) {
    return TypedNumbers.YES.contains(text.toLowerCase(Locale.ROOT));
  }
}
