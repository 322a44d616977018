package dev.radiorig.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.support.InputException;
import org.junit.jupiter.api.Test;

class HeapEstimateTest {
  @Test
  void theByteThatIsTooManyIsRefusedWithTheRemedy() {
    HeapEstimate heap = new HeapEstimate("big.txt", 2 << 20);
    heap.add(1 << 20);
    heap.requireRoomFor(1 << 20);
    heap.add(1 << 20);

    assertThatThrownBy(() -> heap.add(1))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("big.txt", "2 MiB", "RADIORIG_JAVA_OPTS");
  }
}
