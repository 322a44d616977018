package dev.radiorig.medium.devices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.wire.BrokerAccess;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SwitchboardTest {
  @Test
  void aDeviceThatTurnedUpOnItsOwnLinkKeepsItWhenTheBrokerIsRouted() {
    Switchboard switchboard = new Switchboard();
    List<byte[]> onTheWire = new ArrayList<>();
    switchboard.route("wired", onTheWire::add);
    switchboard.routeThrough(
        new MqttConnection(BrokerAccess.anonymous("localhost"), null, switchboard),
        List.of("wired", "wireless"));
    switchboard.send("wired", new byte[] {1});
    assertThat(onTheWire).hasSize(1);
    assertThat(switchboard.hasRoute("wireless")).isTrue();
  }
}
