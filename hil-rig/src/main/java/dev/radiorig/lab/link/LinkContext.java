package dev.radiorig.lab.link;

import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Feedback;
import java.util.List;

/**
 * What connectors work with.
 *
 * @param serialPorts the paths or patterns of the ports that may be searched
 */
public record LinkContext(
    Switchboard switchboard,
    LabBroker broker,
    List<String> serialPorts,
    int baud,
    Feedback feedback) {

  /** A user who allows serial ports and names no broker means those ports alone. */
  boolean isSerialOnly() {
    return !broker.isNamed() && !serialPorts.isEmpty();
  }
}
