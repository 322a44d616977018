package dev.radiorig.medium.packets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Chance;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Steps;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The medium against a model that plays every node in every round, and builds every packet byte by
 * byte.
 */
class PacketModelTest {
  private static final int NODES = 9;
  private static final int ROUNDS = 60;
  private static final Phy PHY =
      new Phy("test", 40, 256.0, 32.0, null, 192, 4.8, 4.6, 1.5, 3, null);

  /** Transmits, listens and sleeps by a seed, and notes what it hears. */
  private static final class Restless implements NodeProgram {
    final List<String> heard = new ArrayList<>();
    private final Random random;
    private final SourceTable table;
    private long now;

    Restless(long seed, SourceTable table) {
      random = new Random(seed);
      this.table = table;
    }

    private Action next(long elapsed) {
      now += elapsed;
      if (now >= ROUNDS - 10 && random.nextInt(4) == 0) {
        return Action.stop();
      }
      return switch (random.nextInt(8)) {
        case 0 ->
            Action.transmit(
                Message.raw("kind" + random.nextInt(2), new byte[random.nextInt(3) * 40]));
        case 1 ->
            Action.transmit(
                Message.of(
                    "all",
                    table.at(BitSet.valueOf(new long[] {random.nextInt(8), 0, random.nextInt(4)})),
                    random.nextLong() >> random.nextInt(64),
                    -64,
                    64));
        case 2 -> Action.sleep(1 + random.nextInt(20));
        default -> Action.listen(1 + random.nextInt(4));
      };
    }

    @Override
    public Action start() {
      return next(0);
    }

    @Override
    public Action onHeard(long elapsed, Message message) {
      heard.add(now + elapsed + " " + message);
      return next(elapsed);
    }

    @Override
    public Action onSilence(long elapsed) {
      return next(elapsed);
    }

    @Override
    public MessageSet held() {
      return MessageSet.empty();
    }
  }

  private static void putVarint(ByteArrayOutputStream out, long number) {
    long rest = number;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.write((int) rest | 0x80);
    }
    out.write((int) rest);
  }

  private static List<Integer> packetsOf(Message message, SourceTable table) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(message.isRaw() ? message.data() : new byte[1]);
    for (int i = 0; i < message.valueCount(); i++) {
      putVarint(out, message.value(i) >= 0 ? 2 * message.value(i) : -2 * message.value(i) - 1);
    }
    for (SourceMessage source : table.open(message.payload())) {
      putVarint(out, source.id());
      putVarint(out, source.text().getBytes(UTF_8).length);
      out.writeBytes(source.text().getBytes(UTF_8));
    }
    if (out.size() <= PHY.mtu()) {
      return List.of(out.size());
    }
    List<Integer> packets = new ArrayList<>();
    for (int left = out.size(); left > 0; left -= PHY.mtu() - 2) {
      packets.add(2 + Math.min(left, PHY.mtu() - 2));
    }
    return packets;
  }

  static Stream<Arguments> seeds() {
    return LongStream.range(0, 60).mapToObj(seed -> arguments(seed, seed % 2 == 0, seed % 3 * 0.1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sizesFragmentsSleepAndEqualMessagesAreAsInTheLiteralModel(
      long seed, boolean constructive, double loss) {
    Graph graph =
        Graph.of(
            IntStream.range(0, NODES).mapToObj(Integer::toString).toList(),
            new Random(seed).ints(30, 0, NODES).toArray());
    SourceTable table =
        new SourceTable(
            IntStream.range(0, 130)
                .mapToObj(id -> new SourceMessage(id, "é".repeat(id % 65)))
                .toList());
    PacketRules packets = new PacketRules(PHY.mtu(), true, PHY);
    List<Restless> played =
        IntStream.range(0, NODES).mapToObj(node -> new Restless(seed * 100 + node, table)).toList();
    MediumSettings rules =
        new MediumSettings(
            new Scenario(seed, List.of(new Fault.Loss(null, loss))),
            ROUNDS,
            0,
            false,
            new MediumSettings.RadioRules(null, null, constructive),
            new MediumSettings.MessageRules(packets, true),
            MediumSettings.EarlyEnd.NEVER);
    RunStatistics statistics =
        new Medium(graph, table, rules, played::get, null, event -> {}).run().statistics();

    List<Restless> nodes =
        IntStream.range(0, NODES).mapToObj(node -> new Restless(seed * 100 + node, table)).toList();
    Action[] doing = nodes.stream().map(Restless::start).toArray(Action[]::new);
    long[] since = new long[NODES];
    long[] txMicros = new long[NODES];
    long[] slept = new long[NODES];
    long roundMicros = 0;
    Chance chance = new Chance(graph, seed);
    for (long round = 1;
        round <= (statistics.ending() == Ending.ROUND_LIMIT ? ROUNDS : statistics.rounds());
        round++) {
      Message[] sent =
          Arrays.stream(doing)
              .map(
                  action ->
                      Steps.sent(action)
                          .map(
                              message ->
                                  message.isRaw()
                                      ? Message.raw(Message.RAW, message.data())
                                      : message)
                          .orElse(null))
              .toArray(Message[]::new);
      for (int node = 0; node < NODES; node++) {
        int listener = node;
        if (sent[node] != null) {
          txMicros[node] +=
              packetsOf(sent[node], table).stream().mapToLong(bytes -> 32 * (bytes + 8)).sum();
          roundMicros =
              Math.max(
                  roundMicros,
                  packetsOf(sent[node], table).stream()
                      .mapToLong(bytes -> 32 * (bytes + 8) + 192)
                      .sum());
        }
        slept[node] += doing[node].verb() == Action.Verb.SLEEP ? 1 : 0;
        int[] senders =
            IntStream.range(0, NODES)
                .filter(other -> sent[other] != null && graph.areNeighbours(other, listener))
                .toArray();
        long signals =
            constructive
                ? Arrays.stream(senders).mapToObj(other -> sent[other]).distinct().count()
                : senders.length;
        boolean hears =
            doing[node].verb() == Action.Verb.LISTEN
                && signals == 1
                && chance.of(round, senders[0], node)
                    >= 1 - Math.pow(1 - loss, packetsOf(sent[senders[0]], table).size());
        if (hears || round - since[node] == Steps.roundsOf(doing[node])) {
          doing[node] =
              hears
                  ? nodes.get(node).onHeard(round - since[node], sent[senders[0]])
                  : nodes.get(node).onSilence(round - since[node]);
          since[node] = round;
        }
      }
    }
    assertThat(statistics.receptions()).isPositive();
    assertThat(played)
        .zipSatisfy(
            nodes, (actual, expected) -> assertThat(actual.heard).isEqualTo(expected.heard));
    assertThat(statistics.air().txMicros()).isEqualTo(txMicros);
    assertThat(statistics.air().sleptRounds()).isEqualTo(slept);
    assertThat(packets.roundMicros(statistics.air().largestBytes())).isEqualTo(roundMicros);
  }
}
