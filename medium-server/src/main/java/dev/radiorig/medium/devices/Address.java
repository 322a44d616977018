package dev.radiorig.medium.devices;

import dev.radiorig.wire.Topics;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A device, or one slot of a host: {@code pi-7} or {@code farm.120}. Slot 0 may go by the bare id.
 */
public record Address(String device, int slot) {
  public static Address parse(String text) {
    Matcher slotted = Pattern.compile("(.*)\\.(\\d{1,6})").matcher(text);
    return slotted.matches()
        ? new Address(Topics.requireId(slotted.group(1)), Integer.parseInt(slotted.group(2)))
        : new Address(Topics.requireId(text), 0);
  }

  @Override
  public String toString() {
    return slot == 0 ? device : device + "." + slot;
  }
}
