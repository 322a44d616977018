package dev.radiorig.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.wire.Reply;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void itsExchangesAreRealOnes() {
    assertThat(WarmUp.play().body())
        .isInstanceOfSatisfying(
            Reply.Holding.class, holding -> assertThat(holding.messages()).hasSize(13));
  }
}
