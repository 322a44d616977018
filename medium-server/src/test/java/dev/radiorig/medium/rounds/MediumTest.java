package dev.radiorig.medium.rounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MediumTest {
  /** Acts at random from its own seed, and writes down what it is told. */
  private static final class Restless implements NodeProgram {
    final List<String> told = new ArrayList<>();
    private final Random random;
    private final int name;

    Restless(int name, long seed) {
      this.name = name;
      random = new Random(seed + name);
    }

    @Override
    public Action start() {
      int roll = random.nextInt(40);
      return roll == 0 || told.size() > 60
          ? Action.stop()
          : roll < 14
              ? Action.transmit(Message.of("m", name))
              : roll < 18 ? Action.listen() : Action.listen(1 + random.nextInt(roll * 3));
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      told.add(elapsedRounds + " heard " + message.value(0));
      return start();
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      told.add(elapsedRounds + " silent");
      return start();
    }

    @Override
    public MessageSet held() {
      return MessageSet.empty();
    }
  }

  private record Script(Iterator<Action> actions) implements NodeProgram {
    static Script of(Action... actions) {
      return new Script(List.of(actions).iterator());
    }

    @Override
    public Action start() {
      return actions.next();
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      return actions.next();
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      return actions.next();
    }

    @Override
    public MessageSet held() {
      return MessageSet.empty();
    }
  }

  private static final Action SEND = Action.transmit(Message.of("m"));
  private static final Graph PATH = Graph.of(List.of("a", "b", "c"), new int[] {0, 1, 1, 2});

  private final List<Event.Round> trace = new ArrayList<>();

  private RunStatistics play(Graph graph, long limit, List<Fault> faults, NodeProgram... programs) {
    return new Medium(
            graph,
            new SourceTable(List.of()),
            new MediumSettings(new Scenario(1, faults), limit, 0, true),
            node -> programs[node],
            null,
            event -> {
              if (event instanceof Event.Round round) {
                trace.add(round);
              }
            })
        .run()
        .statistics();
  }

  /** The model word for word: every node in every round. */
  private static void playLiterally(Graph graph, Restless[] nodes) {
    Action[] actions = Arrays.stream(nodes).map(Restless::start).toArray(Action[]::new);
    long[] since = new long[nodes.length];
    for (long round = 1; round < 10_000; round++) {
      Action[] now = actions.clone();
      for (int node = 0; node < nodes.length; node++) {
        int listener = node;
        int[] senders =
            IntStream.range(0, nodes.length)
                .filter(
                    other ->
                        graph.areNeighbours(listener, other)
                            && now[other] instanceof Action.Transmit)
                .toArray();
        long elapsed = round - since[node];
        if (now[node] instanceof Action.Listen && senders.length == 1) {
          actions[node] =
              nodes[node].onHeard(elapsed, ((Action.Transmit) now[senders[0]]).message());
          since[node] = round;
        } else if (now[node] instanceof Action.Transmit
            || now[node].equals(Action.listen(elapsed))) {
          actions[node] = nodes[node].onSilence(elapsed);
          since[node] = round;
        }
      }
    }
  }

  @Property(seed = "1", tries = 60)
  void nodesAreToldExactlyWhatTheLiteralModelTellsThem(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int n) {
    Graph graph =
        Graph.of(
            IntStream.range(0, n).mapToObj(Integer::toString).toList(),
            new Random(seed).ints(4L * n, 0, n).toArray());
    Restless[] expected =
        IntStream.range(0, n).mapToObj(node -> new Restless(node, seed)).toArray(Restless[]::new);
    Restless[] actual =
        IntStream.range(0, n).mapToObj(node -> new Restless(node, seed)).toArray(Restless[]::new);
    playLiterally(graph, expected);
    play(graph, 9_999, List.of(), actual);

    IntStream.range(0, n)
        .forEach(node -> assertThat(actual[node].told).isEqualTo(expected[node].told));
  }

  @Test
  void silentRoundsAreJumpedOverBeyondThirtyTwoBits() {
    RunStatistics statistics =
        play(
            PATH,
            Long.MAX_VALUE - 1,
            List.of(),
            Script.of(Action.listen(1L << 50), SEND, Action.stop()),
            Script.of(Action.listen(), Action.stop()),
            Script.of(Action.stop()));
    assertThat(statistics.ending()).isEqualTo(Ending.STOPPED);
    assertThat(statistics.stoppedRound()).containsExactly((1L << 50) + 1, (1L << 50) + 1, 0);
    assertThat(trace)
        .singleElement()
        .satisfies(round -> assertThat(round.senders()).containsExactly(0));
  }

  @Test
  void aCollisionWakesNobodyAndTheRunFallsSilent() {
    RunStatistics statistics =
        play(
            PATH,
            10,
            List.of(),
            Script.of(SEND, Action.stop()),
            Script.of(Action.listen()),
            Script.of(SEND, Action.stop()));
    assertThat(statistics.ending()).isEqualTo(Ending.SILENT);
    assertThat(trace.get(0).collisions()).containsExactly(1);
  }

  @Test
  void aRunEndsAtItsRoundLimit() {
    RunStatistics statistics =
        play(
            PATH,
            2,
            List.of(),
            Script.of(SEND, SEND, SEND),
            Script.of(Action.stop()),
            Script.of(Action.stop()));
    assertThat(statistics.ending()).isEqualTo(Ending.ROUND_LIMIT);
    assertThat(statistics.rounds()).isEqualTo(2);
  }

  @Test
  void aProgramThatThrowsIsNamedWithItsRound() {
    RunStatistics statistics =
        play(
            PATH,
            10,
            List.of(),
            Script.of(Action.listen(2), SEND, Action.stop()),
            Script.of(Action.listen()),
            Script.of(Action.stop()));
    assertThat(statistics.problem())
        .contains("node b in round 3", "NoSuchElementException", "MediumTest.java");
  }

  @Test
  void aCutLinkNeitherCarriesNorCollides() {
    RunStatistics statistics =
        play(
            PATH,
            10,
            List.of(new Fault.Cut(List.of("b", "a"), 1L, 2L)),
            Script.of(SEND, SEND, SEND, Action.stop()),
            Script.of(Action.listen(), Action.listen(), Action.stop()),
            Script.of(SEND, Action.stop()));
    assertThat(trace)
        .extracting(round -> Arrays.toString(round.senders()))
        .containsExactly("[2]", "[]", "[0]");
    assertThat(statistics.firstFault()).isEqualTo(new FaultEffect(1, "cut", 1, 0, false));
    assertThat(statistics.firstLoss()).isEqualTo(new FaultEffect(2, "cut", 1, 0, true));
  }

  @Test
  void aJammerDeafensItsNeighbourhoodAndACrashedNodeSendsNothing() {
    RunStatistics statistics =
        play(
            PATH,
            10,
            List.of(new Fault.Jam("c", null, 1L), new Fault.Crash("a", 3)),
            Script.of(SEND, SEND, SEND),
            Script.of(Action.listen(), Action.listen()),
            Script.of(Action.stop()));
    assertThat(trace)
        .flatExtracting(Event.Round::faults)
        .containsExactly(
            new FaultEffect(1, "jam", 1, 0, true), new FaultEffect(3, "crash", 0, -1, false));
    assertThat(statistics.stoppedRound()[0]).isEqualTo(2);
    assertThat(statistics.transmissions()).isEqualTo(2);
  }

  @Test
  void lossHitsAboutItsShareAndOnlyItsLink() {
    RunStatistics statistics =
        play(
            PATH,
            4_000,
            List.of(new Fault.Loss(List.of("a", "b"), 0.25)),
            new Script(Stream.generate(Action::listen).iterator()),
            new Script(Stream.generate(() -> SEND).iterator()),
            new Script(Stream.generate(Action::listen).iterator()));
    assertThat(8_000 - statistics.receptions()).isBetween(900L, 1_100L);
    assertThat(trace).flatExtracting(Event.Round::faults).allMatch(mark -> mark.node() == 0);
  }

  @Test
  void percentilesAreWithinTwoPerCent() {
    Latencies latencies = new Latencies();
    LongStream.rangeClosed(1, 1_000).forEach(millis -> latencies.add(millis * 1_000_000));
    assertThat(latencies.summary().p50Micros()).isBetween(490_000L, 510_000L);
    assertThat(latencies.summary().p99Micros()).isBetween(970_000L, 1_000_000L);
  }
}
