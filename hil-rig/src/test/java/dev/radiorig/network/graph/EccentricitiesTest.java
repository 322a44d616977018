package dev.radiorig.network.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.testing.Networks;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EccentricitiesTest {
  @Property(seed = "1", tries = 60)
  void theBoundsHoldAndMeetGivenEnoughSearches(
      @ForAll @IntRange(min = 1, max = 80) int n, @ForAll @IntRange(max = 40) int extraLinks) {
    Graph graph = Networks.random(n, extraLinks, n);
    int[] exact =
        IntStream.range(0, n).map(node -> SearchTree.from(graph, node).height()).toArray();
    int diameter = Arrays.stream(exact).max().orElseThrow();
    Eccentricities hasty = new Eccentricities(graph, 0);
    assertThat(diameter).isBetween(hasty.diameterAtLeast(), hasty.diameterAtMost());
    Eccentricities settled = new Eccentricities(graph, 1_000_000);
    assertThat(IntStream.range(0, n).map(settled::atLeast).toArray()).isEqualTo(exact);
    assertThat(settled.diameterAtMost()).isEqualTo(diameter);
  }
}
