package dev.radiorig.support;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Numbers and truth values as people type them into options and files. The message of a refusal
 * follows the name of the option or key, and gives the form to use.
 */
public final class TypedNumbers {
  public static final Set<String> YES = Set.of("true", "yes", "on");
  private static final Set<String> NO = Set.of("false", "no", "off");

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");

  /** The comma may set off thousands, or be a decimal comma. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  /** Without an exponent, 1.000 may be a thousand. */
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+((\\.\\d+)?[eE]\\+?\\d{1,2})?");

  private static final Pattern HEXADECIMAL = Pattern.compile("0x\\p{XDigit}{1,16}");

  private TypedNumbers() {}

  /** A leading zero means nothing. 1e3 is 1000, and 0x10 is 16. */
  public static long whole(String text) {
    String bare = bare(text);
    BigDecimal value =
        HEXADECIMAL.matcher(bare).matches()
            ? new BigDecimal(new BigInteger(bare.substring(2), 16))
            : exact(bare)
                .filter(
                    number ->
                        WHOLE.matcher(bare).matches() && number.stripTrailingZeros().scale() <= 0)
                .orElseThrow(() -> refusal("a whole number in digits alone, such as 1000", text));
    if (value.toBigInteger().bitLength() >= Long.SIZE) {
      throw refusal("a smaller number", text);
    }
    return value.longValue();
  }

  /** As {@link #whole}, for what fits in 32 bits. */
  public static int smallWhole(String text) {
    long value = whole(text);
    if (value != (int) value) {
      throw refusal("a smaller number", text);
    }
    return (int) value;
  }

  public static boolean truth(String text) {
    String word = bare(text).toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw refusal("true or false", text);
    }
    return YES.contains(word);
  }

  /** Takes a decimal point or a decimal comma. */
  public static double decimal(String text) {
    String bare = bare(text);
    if (AMBIGUOUS.matcher(bare).matches()) {
      throw refusal("written " + bare.replace(",", "") + " or " + bare.replace(',', '.'), text);
    }
    double value = exact(bare).map(BigDecimal::doubleValue).orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw refusal("a number without a unit, such as 6.5", text);
    }
    return value;
  }

  /** From 0 to 1, as a ratio or a percentage. */
  public static double share(String text) {
    String bare = bare(text);
    boolean percent = bare.endsWith("%");
    return exact(percent ? bare.substring(0, bare.length() - 1).strip() : bare)
        .map(value -> (percent ? value.movePointLeft(2) : value).doubleValue())
        .filter(share -> share >= 0 && share <= 1)
        .orElseThrow(() -> refusal("a share between 0 and 1, such as 0.25 or 25%", text));
  }

  private static Optional<BigDecimal> exact(String bare) {
    return bare.length() < 400 && DECIMAL.matcher(bare).matches()
        ? Optional.of(new BigDecimal(bare.replace(',', '.')))
        : Optional.empty();
  }

  /** Without the spaces and the minus sign of a word processor, and the underscores of 1_000. */
  private static String bare(String text) {
    return text.replace('\u2212', '-')
        .replace('\u00a0', ' ')
        .replace('\u202f', ' ')
        .replaceAll("(?<=\\d)_(?=\\d)", "")
        .strip();
  }

  private static InputException refusal(String form, String text) {
    return new InputException("must be " + form + ", not '" + Text.excerpt(text, 40) + "'");
  }
}
