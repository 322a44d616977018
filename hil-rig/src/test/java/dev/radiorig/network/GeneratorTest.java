package dev.radiorig.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Components;
import dev.radiorig.testing.Networks;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "path:1 1 0 0",
        "path:5 5 4 2",
        "cycle:4 4 4 2",
        "star:6 6 5 5",
        "complete:5 5 10 4",
        "grid:3x4 12 17 4",
        "tn:4 10 9 3",
        "tree:1 1 0 0",
        "tree:2 2 1 1",
        "disk:1,3 1 0 0"
      })
  void hasItsCounts(String spec, int nodes, int links, int maxDegree) {
    Graph graph = Networks.of(spec).graph();
    assertThat(List.of(graph.size(), graph.edgeCount(), graph.maxDegree()))
        .containsExactly(nodes, links, maxDegree);
  }

  @Property(seed = "1", tries = 60)
  void treesAndDiskGraphsAreConnected(
      @ForAll @IntRange(min = 1, max = 400) int n,
      @ForAll @IntRange(min = 1, max = 15) int degree,
      @ForAll int seed) {
    Graph tree = Networks.of("tree:" + n + "," + seed).graph();
    assertThat(List.of(Components.find(tree).count(), tree.edgeCount())).containsExactly(1, n - 1);
    assertThat(
            Components.find(Networks.of("disk:" + n + "," + degree + "," + seed).graph()).count())
        .isEqualTo(1);
  }

  @Test
  void aDiskGraphHasAboutItsMeanDegree() {
    assertThat(Networks.of("disk:10000,12").graph().edgeCount()).isBetween(58_000, 61_000);
  }

  @Property(seed = "2", tries = 50)
  void theSpatialIndexFindsWhatComparingAllPairsFinds(
      @ForAll long seed, @ForAll boolean flat, @ForAll @IntRange(min = 1, max = 9) int range) {
    Random random = new Random(seed);
    List<Point> points =
        Stream.generate(
                () ->
                    new Point(
                        random.nextInt(-9, 9),
                        random.nextInt(-9, 9),
                        flat ? 0 : random.nextInt(-9, 9)))
            .limit(60)
            .toList();
    Graph found = Networks.graph(60, RangeLinks.find("test", points, range));
    for (int a = 0; a < 60; a++) {
      for (int b = 0; b < a; b++) {
        assertThat(found.areNeighbours(a, b))
            .isEqualTo(points.get(a).squaredDistanceTo(points.get(b)) <= range * range);
      }
    }
  }
}
