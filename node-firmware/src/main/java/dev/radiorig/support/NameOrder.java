package dev.radiorig.support;

import java.util.Comparator;

/** Orders names as people expect: 2 before 10, and pi-9 before pi-10. */
public final class NameOrder {
  public static final Comparator<String> NATURAL = NameOrder::compare;

  private NameOrder() {}

  private static int compare(String one, String other) {
    for (int at = 0; at < one.length() && at < other.length(); at++) {
      int oneDigits = digitsFrom(one, at);
      int otherDigits = digitsFrom(other, at);
      int order =
          oneDigits > 0 && otherDigits > 0 && oneDigits != otherDigits
              ? oneDigits - otherDigits
              : one.charAt(at) - other.charAt(at);
      if (order != 0) {
        return order;
      }
    }
    return one.length() - other.length();
  }

  private static int digitsFrom(String name, int from) {
    int end = from;
    while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
      end++;
    }
    return end - from;
  }
}
