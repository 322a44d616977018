package dev.radiorig.gpio;

import dev.radiorig.support.InputException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines that the firmware uses, with their default BCM numbers. */
public enum Pin {
  TX(17),
  RX(27),
  DONE(22),
  PULSE(23),
  BUTTON(24);

  private static final int HIGHEST_BCM = 27;

  private final int defaultBcm;

  Pin(int defaultBcm) {
    this.defaultBcm = defaultBcm;
  }

  /** The default wiring, changed by a text such as {@code tx=5,button=off}. */
  public static Map<Pin, Integer> wiring(String changes) {
    Map<Pin, Integer> wiring = new EnumMap<>(Pin.class);
    for (Pin pin : values()) {
      wiring.put(pin, pin.defaultBcm);
    }
    for (String change : changes.split(",", -1)) {
      if (!change.isBlank()) {
        apply(change.strip(), wiring);
      }
    }
    if (Set.copyOf(wiring.values()).size() < wiring.size()) {
      throw new InputException("two signals share one pin: " + wiring);
    }
    return wiring;
  }

  private static void apply(String change, Map<Pin, Integer> wiring) {
    Matcher form =
        Pattern.compile("(TX|RX|DONE|PULSE|BUTTON) *= *(OFF|\\d{1,2})")
            .matcher(change.toUpperCase(Locale.ROOT));
    if (form.matches() && form.group(2).equals("OFF")) {
      wiring.remove(valueOf(form.group(1)));
    } else if (form.matches() && Integer.parseInt(form.group(2)) <= HIGHEST_BCM) {
      wiring.put(valueOf(form.group(1)), Integer.parseInt(form.group(2)));
    } else {
      throw new InputException(
          "'"
              + change
              + "' is not a pin setting; write tx, rx, done, pulse or button, then = and a BCM"
              + " number up to "
              + HIGHEST_BCM
              + " or off");
    }
  }
}
