package dev.radiorig.lab.link;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.util.List;
import java.util.Set;

/**
 * Lets a medium server reach devices that only this process has a link to, by speaking for them on
 * the broker.
 */
public final class BrokerBridge {
  private BrokerBridge() {}

  /** The bridge carries one run's rounds, and lasts as long as the connection. */
  public static void open(
      String run, Set<String> devices, Switchboard switchboard, MqttConnection broker) {
    broker.subscribe(
        devices.stream().map(Topics.DEVICE::in).toList(),
        (topic, packet) -> {
          // Another rig's programs have the same names.
          if (belongsTo(run, packet)) {
            switchboard.send(Topics.DEVICE.idIn(topic), packet);
          }
        });
    switchboard.listen(
        inbound -> {
          if (inbound instanceof Inbound.Mail mail
              && devices.contains(mail.device())
              && mail.envelope().body() instanceof Reply reply
              && reply.answersChain()) {
            broker.link(Topics.DEVICE.out(mail.device())).send(List.of(mail.envelope()));
          }
        });
  }

  private static boolean belongsTo(String run, byte[] packet) {
    try {
      return Codec.decode(packet).get(0).run().equals(run);
    } catch (WireException e) {
      return false;
    }
  }
}
