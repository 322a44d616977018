package dev.radiorig.medium.devices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.wire.BrokerAccess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  @Test
  void theExpectedAnswerTimeLearnsASlowDeviceButNotOneOutage() {
    Switchboard switchboard = new Switchboard();
    switchboard.noteRoundTrip("rebooted", Duration.ofMinutes(1).toNanos());
    IntStream.range(0, 3)
        .forEach(i -> switchboard.noteRoundTrip("slow", Duration.ofMillis(700).toNanos()));
    switchboard.limit("wired", new LinkLimits(1_000, 450));
    assertThat(
            Stream.of("rebooted", "slow", "wired")
                .map(device -> switchboard.expectedAnswerTime(List.of(device)).toMillis()))
        .containsExactly(800L, 1_400L, 450L);
  }

  @Test
  void aDeviceThatComesBackAgainAndAgainIsSaidToBeInACrashLoop() {
    Switchboard switchboard = new Switchboard();
    try (Mailbox mailbox = new Mailbox(switchboard, envelope -> true)) {
      switchboard.deliver(new Inbound.LinkChange("pi", true, "back"));
      assertThat(mailbox.describeSilence("pi", Duration.ofHours(1), null))
          .startsWith("did not answer");
      switchboard.deliver(new Inbound.LinkChange("pi", true, "back"));
      assertThat(mailbox.describeSilence("pi", Duration.ofHours(1), null))
          .startsWith("is in a crash loop: it restarted 2 times");
    }
  }
}
