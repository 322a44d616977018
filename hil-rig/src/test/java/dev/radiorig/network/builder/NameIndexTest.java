package dev.radiorig.network.builder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NameIndexTest {
  @Test
  void agreesWithAMapWhileItGrows() {
    Random random = new Random(1);
    NameIndex index = new NameIndex();
    Map<String, Integer> expected = new LinkedHashMap<>();
    for (int i = 0; i < 50_000; i++) {
      String name = "n" + random.nextInt(20_000);
      assertThat(index.find(name)).isEqualTo(expected.getOrDefault(name, -1));
      expected.computeIfAbsent(name, index::add);
    }
    assertThat(index.names()).isEqualTo(List.copyOf(expected.keySet()));
  }
}
