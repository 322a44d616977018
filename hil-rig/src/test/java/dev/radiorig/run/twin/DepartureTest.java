package dev.radiorig.run.twin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class DepartureTest {
  private static Departure between(byte[] expected, byte[] actual) {
    return Departure.of(
        1,
        Action.transmit(Message.raw("pieces", expected)),
        Action.transmit(Message.raw("pieces", actual)),
        new SourceTable(List.of()));
  }

  @Test
  void payloadsOfOneSizeAreToldApartByAMessage() {
    SourceTable table = new SourceTable(List.of());
    Function<SourceMessage, Action> with =
        second ->
            Action.transmit(
                Message.of("data", table.pack(List.of(new SourceMessage(0, "a"), second))));
    Action right = with.apply(new SourceMessage(3, "b"));
    Departure otherId = Departure.of(1, right, with.apply(new SourceMessage(5, "b")), table);
    assertThat(otherId.expected()).endsWith("2 source messages, among them id 3");
    assertThat(otherId.actual()).endsWith("2 source messages, in its place id 5");
    assertThat(Departure.of(1, right, with.apply(new SourceMessage(3, "c")), table).actual())
        .endsWith("with another text for id 3");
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
