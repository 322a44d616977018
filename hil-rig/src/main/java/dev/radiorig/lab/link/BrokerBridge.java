package dev.radiorig.lab.link;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import java.util.List;
import java.util.Set;

/**
 * Lets a medium server reach devices that only this process has a link to, by speaking for them on
 * the broker.
 */
public final class BrokerBridge {
  private BrokerBridge() {}

  /** The bridge lasts as long as the connection. */
  public static void open(Set<String> devices, Switchboard switchboard, MqttConnection broker) {
    broker.subscribe(
        devices.stream().map(Topics.DEVICE::in).toList(),
        (topic, packet) -> switchboard.send(Topics.DEVICE.idIn(topic), packet));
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
}
