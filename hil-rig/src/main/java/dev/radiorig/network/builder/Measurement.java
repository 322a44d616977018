package dev.radiorig.network.builder;

import dev.radiorig.input.Numbers;
import java.util.regex.Pattern;

/**
 * What a file gives for one direction of a pair, as it is written there. Either may be blank.
 *
 * @param ratio the share of packets that arrive, from 0 to 1 or in percent
 * @param strength in dBm
 * @param channel one number or several; blank or -1 for every channel
 */
public record Measurement(String ratio, String strength, String channel) {

  private static final Pattern UNIT = Pattern.compile("(?i)\\h*(%|dBm?)$");

  public static Measurement ofRatio(String ratio) {
    return new Measurement(ratio, "", "");
  }

  public static Measurement ofStrength(String strength) {
    return new Measurement("", strength, "");
  }

  /** The number in a text that may end in %, dB or dBm; NaN if there is none. */
  public static double number(String text) {
    double bare = Numbers.parse(text);
    return Double.isNaN(bare) && !text.isEmpty()
        ? Numbers.parse(UNIT.matcher(text).replaceFirst(""))
        : bare;
  }

  public boolean isBlank() {
    return Numbers.isBlank(ratio) && Numbers.isBlank(strength);
  }
}
