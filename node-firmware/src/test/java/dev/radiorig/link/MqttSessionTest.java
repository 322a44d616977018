package dev.radiorig.link;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.support.LabException;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.BrokerAccess;
import java.util.List;
import org.junit.jupiter.api.Test;

class MqttSessionTest {
  /** A connection still holds its last session for as long as the broker is down. */
  @Test
  void aClosedSessionBehavesLikeOneThatHasLostItsBroker() {
    MqttSession session =
        new MqttSession(
            BrokerAccess.anonymous("tcp://127.0.0.1:" + Tools.freePort()), (topic, packet) -> {});
    session.close();
    session.publish("topic", new byte[1], false, true);
    assertThatThrownBy(() -> session.subscribe(List.of("topic")))
        .isInstanceOf(LabException.class)
        .hasMessageStartingWith("cannot reach the broker");
  }
}
