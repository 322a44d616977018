package dev.radiorig.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.wire.BrokerAccess;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MqttConnectionTest implements MqttConnection.Listener {
  @TempDir Path folder;
  private volatile boolean connected;

  @Override
  public void onConnected() {
    connected = true;
  }

  @Override
  public void onDisconnected(String reason) {
    connected = false;
  }

  @Test
  void subscriptionsThatChangeWhileTheBrokerIsDownHoldWhenItIsBack() {
    List<String> received = new CopyOnWriteArrayList<>();
    try (Mosquitto broker = Mosquitto.start(folder, true);
        MqttConnection connection =
            new MqttConnection(BrokerAccess.anonymous(broker.uri()), null, this)) {
      connection.subscribe(List.of("old"), (topic, packet) -> received.add(topic));
      connection.connect();
      broker.process().close();
      Child.eventually(() -> assertThat(connected).isFalse());

      connection.subscribe(List.of("new"), (topic, packet) -> received.add(topic));
      connection.unsubscribe(List.of("old"));
      broker.process().start();
      Child.eventually(() -> assertThat(connected).isTrue());

      connection.link("old").send(new byte[1]);
      connection.link("new").send(new byte[1]);
      Child.eventually(() -> assertThat(received).containsExactly("new"));
    }
  }
}
