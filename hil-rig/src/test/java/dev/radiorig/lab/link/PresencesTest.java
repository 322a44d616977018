package dev.radiorig.lab.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.testing.ManualClock;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class PresencesTest {
  private final ManualClock clock = new ManualClock();
  private final Presences presences = new Presences(new Switchboard(), clock);

  private void announce(String id) {
    presences.onPresence(
        Topics.DEVICE.presence(id), Codec.encode(Envelope.unasked(new Reply.Offline())));
  }

  @Test
  void aSlowBrokerIsWaitedForAsLongAsPresencesKeepComing() {
    presences.expectWithin(Duration.ZERO);
    for (int device = 0; device < 10; device++) {
      clock.advanceMillis(299);
      assertThat(presences.isSettled()).isFalse();
      announce("pi-" + device);
    }
    clock.advanceMillis(300);
    assertThat(presences.isSettled()).isTrue();
    assertThat(presences.known()).hasSize(10);
  }

  @Test
  void anEarlyPresenceDoesNotCutTheWaitForDevicesThatAreStillConnecting() {
    presences.expectWithin(Duration.ofSeconds(3));
    announce("early");
    clock.advanceMillis(2_999);
    assertThat(presences.isSettled()).isFalse();
  }
}
