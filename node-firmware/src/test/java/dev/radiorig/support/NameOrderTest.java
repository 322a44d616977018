package dev.radiorig.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NameOrderTest {
  @Test
  void numbersInNamesSortByTheirValue() {
    assertThat(Stream.of("pi-10", "10", "pi", "2", "pi-9b", "19", "pi-9").sorted(NameOrder.NATURAL))
        .containsExactly("2", "10", "19", "pi", "pi-9", "pi-9b", "pi-10");
  }
}
