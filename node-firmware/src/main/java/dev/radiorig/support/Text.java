package dev.radiorig.support;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Collection;

/** Wording shared by messages and summaries. */
public final class Text {
  private static final int LISTED = 8;

  private Text() {}

  /** "1 node", "2,000 nodes". */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  public static String number(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** The first few items, and how many more there are. */
  public static String some(Collection<?> items) {
    return some(items, LISTED);
  }

  public static String some(Collection<?> items, int listed) {
    String first = items.stream().limit(listed).map(String::valueOf).collect(joining(", "));
    return items.size() <= listed
        ? first
        : first + " and " + number(items.size() - listed) + " more";
  }

  /** One spelling for a name whose accents can each be typed as one character or as two. */
  public static String canonical(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  /** Text from outside, cut to a length and safe to print. */
  public static String excerpt(String text, int maxLength) {
    return printable(text.length() <= maxLength ? text : text.substring(0, maxLength) + "...");
  }

  /** Replaces control characters, which could break a line or drive a terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints().forEach(c -> safe.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return safe.toString();
  }
}
