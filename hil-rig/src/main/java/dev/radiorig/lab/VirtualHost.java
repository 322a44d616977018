package dev.radiorig.lab;

import dev.radiorig.device.Device;
import dev.radiorig.device.MqttAttachment;
import dev.radiorig.gpio.Pins;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.node.Algorithm;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import java.util.List;
import java.util.Map;

/**
 * A host inside the rig that puts one run's virtual nodes on the broker, for {@code --transport
 * mqtt}.
 */
record VirtualHost(String id, MqttAttachment attachment) implements AutoCloseable {
  private static final String PREFIX = "virtual-";

  /** Such a host is nobody else's business, and is not listed as a device. */
  static boolean isOne(String id) {
    return id.matches(PREFIX + "\\d{8}-\\d{6}-\\w+");
  }

  static VirtualHost start(Lab lab, String run, int slots, Algorithm algorithm) {
    if (slots > Reply.Info.MAX_SLOTS) {
      throw new InputException(
          "--transport mqtt carries at most " + Text.count(Reply.Info.MAX_SLOTS, "virtual node"));
    }
    String id = PREFIX + run;
    MqttConnection broker = lab.connect(false);
    MqttAttachment attachment =
        new MqttAttachment(
            new Device(
                id, slots, Map.of(algorithm.name(), algorithm), new MemoryStore(), Pins.NONE),
            lab.broker(),
            line -> {});
    attachment.connection().connect();
    lab.switchboard().routeThrough(broker, List.of(id));
    return new VirtualHost(id, attachment);
  }

  @Override
  public void close() {
    attachment.vanish();
  }
}
