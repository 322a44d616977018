package dev.radiorig.support;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Numbers as people type them into options. The message of a refusal follows the option's name, and
 * gives the form to use.
 */
public final class TypedNumbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");

  /** The comma may set off thousands, or be a decimal comma. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private TypedNumbers() {}

  public static long whole(String text) {
    try {
      return Long.parseLong(bare(text));
    } catch (NumberFormatException e) {
      throw refusal(
          bare(text).matches("[-+]?\\d+")
              ? "a smaller number"
              : "a whole number in digits alone, such as 1000",
          text);
    }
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

  /** Without the spaces and the minus sign of a word processor. */
  private static String bare(String text) {
    return text.replace('\u2212', '-').replace('\u00a0', ' ').replace('\u202f', ' ').strip();
  }

  private static InputException refusal(String form, String text) {
    return new InputException("must be " + form + ", not '" + Text.excerpt(text, 40) + "'");
  }
}
