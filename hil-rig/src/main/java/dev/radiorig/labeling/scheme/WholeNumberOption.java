package dev.radiorig.labeling.scheme;

import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.support.Text;

/** Reads {@code --option KEY=N}. */
final class WholeNumberOption {
  private WholeNumberOption() {}

  static long of(LabelingRequest request, String key, long max, long otherwise) {
    String text = request.options().get(key);
    if (text == null) {
      return otherwise;
    }
    if (!text.matches("[1-9]\\d{0,17}") || Long.parseLong(text) > max) {
      throw new IllegalArgumentException(
          key + " is a whole number from 1 to " + Text.number(max) + ", not '" + text + "'");
    }
    return Long.parseLong(text);
  }
}
