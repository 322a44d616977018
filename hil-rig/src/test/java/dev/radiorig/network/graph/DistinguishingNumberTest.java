package dev.radiorig.network.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.testing.Networks;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistinguishingNumberTest {
  private static List<int[]> automorphisms(Graph graph, List<int[]> permutations) {
    int[] ends = graph.ends();
    return permutations.stream()
        .filter(
            to ->
                IntStream.range(0, ends.length / 2)
                    .allMatch(i -> graph.areNeighbours(to[ends[2 * i]], to[ends[2 * i + 1]])))
        .filter(to -> IntStream.range(0, to.length).anyMatch(node -> to[node] != node))
        .toList();
  }

  private static boolean distinguishes(int[] colours, List<int[]> automorphisms) {
    return automorphisms.stream()
        .allMatch(
            to ->
                IntStream.range(0, to.length).anyMatch(node -> colours[to[node]] != colours[node]));
  }

  /** Tries every colouring, up to the names of the colours. */
  private static boolean exists(
      int[] colours, int next, int used, int allowed, List<int[]> automorphisms) {
    if (next == colours.length) {
      return distinguishes(colours, automorphisms);
    }
    return IntStream.rangeClosed(1, Math.min(allowed, used + 1))
        .anyMatch(
            colour -> {
              colours[next] = colour;
              return exists(colours, next + 1, Math.max(used, colour), allowed, automorphisms);
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void agreesWithBruteForce(int n) {
    List<int[]> permutations = Networks.permutations(n);
    for (Graph tree : Networks.trees(n)) {
      List<int[]> automorphisms = automorphisms(tree, permutations);
      DistinguishingColouring found = DistinguishingColouring.of(tree);
      assertThat(Arrays.stream(found.colours()))
          .allMatch(colour -> colour >= 1 && colour <= found.number());
      assertThat(distinguishes(found.colours(), automorphisms)).isTrue();
      assertThat(exists(new int[n], 0, 0, found.number() - 1, automorphisms)).isFalse();
    }
  }

  private static Map<Integer, Long> census(int n) {
    return Networks.trees(n).stream()
        .collect(
            Collectors.groupingBy(
                tree -> DistinguishingColouring.of(tree).number(), Collectors.counting()));
  }

  @Test
  void agreesWithTheKnownCounts() {
    assertThat(IntStream.rangeClosed(7, 13).mapToObj(n -> census(n).get(1)))
        .containsExactly(1L, 1L, 3L, 6L, 15L, 29L, 67L);
    assertThat(census(10))
        .isEqualTo(Map.of(1, 6L, 2, 54L, 3, 26L, 4, 11L, 5, 5L, 6, 2L, 7, 1L, 9, 1L));
  }

  @ParameterizedTest
  @CsvSource({"path:200000, 2", "star:200000, 199999"})
  void deepAndWideTreesNeedNoStack(String spec, int number) {
    assertThat(DistinguishingColouring.of(Networks.of(spec).graph()).number()).isEqualTo(number);
  }

  @Test
  void manyCopiesOfOneSubtreeGetDifferentColourings() {
    // 1,000 legs of three nodes: c colours give c³ different legs.
    Graph spider =
        Networks.graph(
            3_001,
            IntStream.rangeClosed(1, 3_000)
                .flatMap(node -> IntStream.of(node, node % 3 == 1 ? 0 : node - 1))
                .toArray());
    DistinguishingColouring found = DistinguishingColouring.of(spider);
    assertThat(found.number()).isEqualTo(10);
    assertThat(new Shapes(spider, node -> found.colours()[node]).swappablePair(node -> true))
        .isEmpty();
  }
}
