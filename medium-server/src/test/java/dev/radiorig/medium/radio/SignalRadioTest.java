package dev.radiorig.medium.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.radiorig.support.Hashing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The radio against the manual's rules, applied word for word to every listener in every round. */
class SignalRadioTest {
  private static final int N = 9;
  private static final double ABSENT = -2;

  private final double[][] ratio = new double[N][N];
  private final double[][] dbm = new double[N][N];
  private Graph graph;

  private Signals randomSignals(
      Random random, boolean interference, boolean weakLinks, Double captureDb) {
    graph =
        Graph.of(
            IntStream.range(0, N).mapToObj(node -> "n" + node).toList(),
            random.ints(24, 0, N).toArray());
    int[] starts = new int[N + 1];
    List<int[]> pairs = new ArrayList<>();
    for (int from = 0; from < N; from++) {
      for (int to = 0; to < N; to++) {
        boolean interferes = interference && from != to && random.nextBoolean();
        ratio[from][to] =
            graph.areNeighbours(from, to)
                ? (weakLinks ? random.nextDouble() : 1)
                : interferes ? Signals.INTERFERES : ABSENT;
        dbm[from][to] = -90 + 30 * random.nextDouble();
        if (ratio[from][to] != ABSENT) {
          pairs.add(new int[] {from, to});
        }
      }
      starts[from + 1] = pairs.size();
    }
    return new Signals(
        starts,
        pairs.stream().mapToInt(pair -> pair[1]).toArray(),
        pairs.stream().mapToDouble(pair -> ratio[pair[0]][pair[1]]).toArray(),
        captureDb == null
            ? new double[0]
            : pairs.stream().mapToDouble(pair -> dbm[pair[0]][pair[1]]).toArray(),
        weakLinks ? 0.9 : 1,
        captureDb);
  }

  private String literally(
      Signals signals, Chance chance, long round, List<Integer> transmitters, int listener) {
    List<Integer> reaching =
        transmitters.stream()
            .filter(
                sender ->
                    ratio[sender][listener] != ABSENT
                        && chance.of(round, sender, sender) < signals.sendRatio())
            .sorted(Comparator.comparingDouble(sender -> -dbm[sender][listener]))
            .toList();
    if (transmitters.contains(listener) || reaching.isEmpty()) {
      return "silence";
    }
    int best = reaching.get(0);
    double othersDbm =
        10
            * Math.log10(
                reaching.stream()
                    .skip(1)
                    .mapToDouble(other -> Math.pow(10, dbm[other][listener] / 10))
                    .sum());
    boolean clear =
        reaching.size() == 1
            || (signals.captureDb() != null
                && dbm[best][listener] - othersDbm >= signals.captureDb());
    if (clear && graph.areNeighbours(best, listener)) {
      return chance.of(round, best, listener) < ratio[best][listener] ? "hears " + best : "noise";
    }
    return reaching.stream().filter(sender -> graph.areNeighbours(sender, listener)).count() > 1
        ? "collision"
        : "noise";
  }

  private static String outcomeAt(Channel channel, int node) {
    if (channel.senderTo(node) != Channel.NOBODY) {
      return "hears " + channel.senderTo(node);
    }
    boolean collided =
        Arrays.stream(channel.collisions().toArray()).anyMatch(listener -> listener == node);
    return !channel.isNoisy(node) ? "silence" : collided ? "collision" : "noise";
  }

  private static IntList listOf(List<Integer> nodes) {
    IntList list = new IntList();
    nodes.forEach(list::add);
    return list;
  }

  @Property(seed = "1", tries = 200)
  void everyListenerGetsWhatTheRulesSay(
      @ForAll long seed,
      @ForAll boolean interference,
      @ForAll boolean weakLinks,
      @ForAll boolean capture) {
    Random random = new Random(seed);
    Signals signals = randomSignals(random, interference, weakLinks, capture ? 3.0 : null);
    Chance chance = new Chance(graph, Hashing.combine(seed, 1));
    List<Channel> channels =
        new ArrayList<>(List.of(new Channel(N, new SignalRadio(graph, signals, seed), null, true)));
    if (!interference && !weakLinks && !capture) {
      channels.add(new Channel(N, new IdealRadio(graph), null, true));
    }
    for (long round = 1; round <= 40; round++) {
      List<Integer> transmitters = random.ints(random.nextInt(5), 0, N).distinct().boxed().toList();
      for (Channel channel : channels) {
        channel.resolve(round, listOf(transmitters));
        for (int node = 0; node < N; node++) {
          assertThat(outcomeAt(channel, node))
              .isEqualTo(literally(signals, chance, round, transmitters, node));
        }
        channel.forEachMiss(
            (sender, listener, cause, interferer) -> {
              if (cause == Channel.Cause.INTERFERENCE) {
                assertThat(transmitters).contains(sender, interferer);
                assertThat(ratio[interferer][listener]).isEqualTo(Signals.INTERFERES);
              }
            });
      }
    }
  }

  @Test
  void eachDirectionOfALinkDeliversWithItsOwnRatio() {
    Graph pair = Graph.of(List.of("a", "b"), new int[] {0, 1});
    double[] ratios = {0.9, 0.3};
    Channel channel =
        new Channel(
            2,
            new SignalRadio(
                pair,
                new Signals(new int[] {0, 1, 2}, new int[] {1, 0}, ratios, new double[0], 1, null),
                1),
            null,
            false);
    int rounds = 20_000;
    for (int sender = 0; sender < 2; sender++) {
      int heard = 0;
      for (int round = 1; round <= rounds; round++) {
        channel.resolve(round, listOf(List.of(sender)));
        heard += channel.listeners().size();
        assertThat(channel.hasMisses()).isEqualTo(channel.listeners().isEmpty());
      }
      double standardError = Math.sqrt(ratios[sender] * (1 - ratios[sender]) / rounds);
      assertThat((double) heard / rounds).isCloseTo(ratios[sender], within(3 * standardError));
    }
  }
}
