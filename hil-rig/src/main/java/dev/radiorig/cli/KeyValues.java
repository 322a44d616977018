package dev.radiorig.cli;

import dev.radiorig.support.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads repeated {@code --option KEY=VALUE}. */
final class KeyValues {
  private KeyValues() {}

  /** Each key's values, in the order in which they were given. */
  static Map<String, List<String>> of(List<String> options) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String option : options) {
      int equals = option.indexOf('=');
      if (equals < 0) {
        throw new InputException("--option " + option + ": expected KEY=VALUE");
      }
      values
          .computeIfAbsent(option.substring(0, equals), key -> new ArrayList<>())
          .add(option.substring(equals + 1));
    }
    return values;
  }
}
