package dev.radiorig.labeling.scheme;

import dev.radiorig.node.Label;
import java.util.LinkedHashMap;
import java.util.Map;

/** Splits a label into one-bit flags and a number. */
final class LabelFields {
  private LabelFields() {}

  /** Every name but the last is a flag; the last is the rest of the label. */
  static Map<String, String> of(Label label, String... names) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (int i = 0; i < names.length - 1; i++) {
      fields.put(names[i], label.bit(i) ? "1" : "0");
    }
    fields.put(names[names.length - 1], Long.toString(label.numberFrom(names.length - 1)));
    return fields;
  }
}
