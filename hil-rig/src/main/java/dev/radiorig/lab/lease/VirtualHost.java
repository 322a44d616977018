package dev.radiorig.lab.lease;

import dev.radiorig.device.Device;
import dev.radiorig.device.MqttAttachment;
import dev.radiorig.gpio.Pins;
import dev.radiorig.lab.Lab;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.node.Algorithm;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import java.util.List;
import java.util.Map;

/**
 * A host inside the rig that puts one run's virtual nodes on the broker, for {@code --transport
 * mqtt}.
 */
record VirtualHost(String id, MqttAttachment attachment) implements AutoCloseable {
  static VirtualHost start(Lab lab, String run, int slots, Algorithm algorithm) {
    if (slots > Reply.Info.MAX_SLOTS) {
      throw new InputException(
          "--transport mqtt carries at most " + Text.count(Reply.Info.MAX_SLOTS, "virtual node"));
    }
    String id = Topics.hostOfRun(run);
    MqttConnection broker = lab.broker().connect(false);
    MqttAttachment attachment =
        MqttAttachment.forOneRun(
            new Device(
                id, slots, Map.of(algorithm.name(), algorithm), new MemoryStore(), Pins.NONE),
            lab.broker().access());
    attachment.connection().connect();
    lab.switchboard().routeThrough(broker, List.of(id));
    return new VirtualHost(id, attachment);
  }

  @Override
  public void close() {
    attachment.close();
  }
}
