package dev.radiorig.broker;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.testing.LinkContract;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.wire.BrokerAccess;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest extends LinkContract {
  @Test
  void itCarriesPacketsAsALinkMust() {
    try (MqttConnection connection =
        new MqttConnection(BrokerAccess.anonymous(SharedBroker.URI), null, new Switchboard())) {
      connection.subscribe(List.of("contract"), (topic, packet) -> received.add(packet));
      connection.connect();
      check(connection.link("contract"));
    }
  }
}
