package dev.radiorig.run.twin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import org.junit.jupiter.api.Test;

class DepartureTest {
  private static Departure between(byte[] expected, byte[] actual) {
    return Departure.of(
        1,
        Action.transmit(Message.raw("pieces", expected)),
        Action.transmit(Message.raw("pieces", actual)));
  }

  @Test
  void longPacketsThatDifferLateAreShownAroundThatByte() {
    byte[] wrong = new byte[200];
    wrong[150] = 0x2a;
    assertThat(between(new byte[200], wrong).describe())
        .endsWith(
            "expected transmit pieces of 200 bytes with 000000000000[00]000000000000 around offset"
                + " 150, but got transmit pieces of 200 bytes with 000000000000[2a]000000000000"
                + " around offset 150");
  }

  @Test
  void aPacketThatEndsEarlyHasNoByteThere() {
    assertThat(between(new byte[200], new byte[199]).actual())
        .isEqualTo("transmit pieces of 199 bytes with 000000000000[] around offset 199");
  }
}
