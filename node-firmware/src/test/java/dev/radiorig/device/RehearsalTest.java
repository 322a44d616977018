package dev.radiorig.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.wire.Reply;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  @Test
  void playsRealExchangesAndNotRefusals() {
    assertThat(Rehearsal.play().body())
        .isInstanceOfSatisfying(
            Reply.Holding.class, holding -> assertThat(holding.messages()).hasSize(13));
  }
}
