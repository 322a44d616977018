package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.pieces.PacketLayout;
import dev.radiorig.algorithm.pieces.SlotCode;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.Stage;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.network.graph.Eccentricities;
import dev.radiorig.network.graph.Interference;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.SplitMix64;
import dev.radiorig.support.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The labeler of {@code piecemeal} and {@code sturdy}. It plays the run, gives more turns to the
 * nodes whose turns brought a neighbour news, and keeps the codes that deliver soonest. Each try
 * costs what a run does, so a large network gets few.
 */
final class SlotCodeSearch {
  /** What all nodes of an algorithm are told, and how its packets look. */
  record Advice(List<Long> numbers, PacketLayout layout) {}

  /** Gives the advice for so many sources and a longest period. */
  interface Adviser {
    Advice advise(SlotCodeSearch search, int k, int longestPeriod);
  }

  private static final long CENTRE_BUDGET = 4_000_000;
  private static final int MOST_TRIES = 24;

  /** The receptions that all tries together may take. */
  private static final long TRIES_BUDGET = 6_500_000;

  /** The receptions of the largest run that is played once, to predict its rounds. */
  private static final long PREDICTION_BUDGET = 24_000_000;

  /** The steps that listing every node's rivals may take. */
  private static final long RIVALS_BUDGET = 50_000_000;

  /** Nodes stay on for a number of the longest periods, so each round of that costs this much. */
  private static final double PERIOD_COST = 0.5;

  /** How much of its weight a node keeps from one try to the next. */
  private static final double MEMORY = 0.5;

  /** Seeded chance raises a weight by up to this share, so that tries differ. */
  private static final double JITTER = 0.3;

  private static final Stage EXCHANGE =
      new Stage(
          "Exchange",
          1,
          "Nodes wake each other, say in their turns what they hold, and send what their neighbours"
              + " lack.");

  private final Algorithm algorithm;
  private final Adviser adviser;
  private final LabelingRequest request;
  private final Graph graph;
  private final Interference interference;
  private final int limit;
  private final String text;
  private final Eccentricities distances;
  private final int coordinator;
  private final List<SlotCode> uniform;

  SlotCodeSearch(
      Algorithm algorithm, Adviser adviser, LabelingRequest request, Interference interference) {
    this.algorithm = algorithm;
    this.adviser = adviser;
    this.request = request;
    this.interference = interference;
    graph = request.graph();
    limit = request.packets().limit();
    text = "x".repeat(request.packets().messageBytes());
    distances = new Eccentricities(graph, CENTRE_BUDGET);
    coordinator = request.coordinator().orElseGet(() -> distances.centres(1)[0]);
    uniform = SlotCodes.ofColours(interference.colours());
  }

  static Map<String, String> fields(Label label) {
    SlotCode code = SlotCode.of(label);
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("coordinator", label.bit(0) ? "1" : "0");
    fields.put("period", Long.toString(code.period()));
    fields.put("first turn", Long.toString(code.residue() == 0 ? code.period() : code.residue()));
    return fields;
  }

  static int longestPeriodOf(Labeling labeling) {
    return 1 << (labeling.bits() - 1);
  }

  /**
   * About how many turns each node needs: to pass all messages on, and for one to cross the
   * network.
   */
  long turnsNeeded(int k) {
    long perPacket = Math.max(1, limit / (text.length() + 3));
    return k / perPacket + distances.diameterAtMost();
  }

  private boolean fits(int k, int bits) {
    return k <= PacketLayout.MOST
        && adviser.advise(this, k, 1 << bits).layout().fits(k - 1, text.length());
  }

  private void requireRoom(int bits) {
    int k = request.sources().size();
    if (!fits(k, bits)) {
      long most = IntStream.rangeClosed(1, k).takeWhile(fewer -> fits(fewer, bits)).count();
      throw new IllegalArgumentException(
          algorithm.name()
              + " cannot fit a message of "
              + Text.count(text.length(), "byte")
              + " and a bitmap of "
              + Text.count(k, "source")
              + " into a packet of "
              + Text.count(limit, "byte")
              + "; "
              + (most == 0
                  ? ""
                  : "it has room for "
                      + Text.count(most, "source")
                      + ", so name fewer with --sources, or ")
              + "take shorter messages or larger packets");
    }
  }

  private Labeling labelingOf(List<SlotCode> codes) {
    int bits = codes.stream().mapToInt(SlotCode::bits).max().orElseThrow();
    // All turns move alike, so that the coordinator has round 1.
    int delay = 1 - codes.get(coordinator).residue();
    return new Labeling(
        IntStream.range(0, graph.size())
            .mapToObj(node -> codes.get(node).delayedBy(delay).toLabel(node == coordinator))
            .toList(),
        OptionalInt.of(coordinator),
        OptionalLong.empty(),
        List.of(EXCHANGE),
        Map.of("longestPeriod", 1L << bits, "packetLimit", (long) limit),
        adviser.advise(this, request.sources().size(), 1 << bits).numbers());
  }

  private long receptionsOfARun() {
    return 2L * graph.edgeCount() * turnsNeeded(request.sources().size());
  }

  /** The labels, without a prediction. */
  Labeling best() {
    requireRoom(uniform.get(0).bits());
    long twoHops =
        IntStream.range(0, graph.size())
            .mapToLong(node -> (long) graph.degree(node) * interference.reach().degree(node))
            .sum();
    long receptions = receptionsOfARun();
    return receptions > PREDICTION_BUDGET || twoHops > RIVALS_BUDGET
        ? labelingOf(uniform)
        : bestOf((int) Math.min(MOST_TRIES, TRIES_BUDGET / (receptions + 1)));
  }

  /**
   * Whether a whole run is cheap enough to play, if nodes stay on for so many periods after
   * delivery.
   */
  boolean canPredict(int patience) {
    return receptionsOfARun() <= PREDICTION_BUDGET
        && 2.0 * graph.edgeCount() * patience <= PREDICTION_BUDGET / 2.0;
  }

  long roundOfDelivery(Labeling labeling) {
    return TrialRun.untilDelivered(algorithm, labeling, request, text, Long.MAX_VALUE, event -> {})
        .rounds();
  }

  /** Plays a whole run, to learn when the nodes stop. */
  Labeling withPrediction(Labeling labeling, String whyTheyWait) {
    RunStatistics statistics = TrialRun.play(algorithm, labeling, request, text);
    return labeling.withRounds(
        statistics.rounds(),
        EXCHANGE,
        new Stage(
            "Wait",
            Math.max(1, TrialRun.deliveredRound(statistics)) + 1,
            "Without loss, all is delivered by now. " + whyTheyWait));
  }

  private Labeling bestOf(int tries) {
    SlotCodes planner = new SlotCodes(interference);
    SplitMix64 chance = new SplitMix64(1);
    double[] weights = new double[graph.size()];
    Arrays.fill(weights, 1);
    List<SlotCode> codes = uniform;
    Labeling best = labelingOf(codes);
    double bestCost = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < tries; attempt++) {
      Labeling tried = labelingOf(codes);
      long[] useful = new long[graph.size()];
      long rounds =
          TrialRun.untilDelivered(
                  algorithm,
                  tried,
                  request,
                  text,
                  Long.MAX_VALUE,
                  event -> countNews(event, useful))
              .rounds();

      double cost = rounds + longestPeriodOf(tried) * PERIOD_COST;
      if (cost < bestCost) {
        best = tried;
        bestCost = cost;
      }
      for (int node = 0; node < weights.length; node++) {
        double luck = 1 + JITTER * (chance.nextLong() >>> 11) * 0x1p-53;
        weights[node] = (attempt == 0 ? 0 : weights[node] * MEMORY) + (useful[node] + 1) * luck;
      }
      int depth =
          uniform.get(0).bits()
              + (attempt % 2 == 1 && fits(request.sources().size(), uniform.get(0).bits() + 1)
                  ? 1
                  : 0);
      codes = planner.weighted(weights, depth).orElse(codes);
    }
    return best;
  }

  /** Counts a turn for each sender of a round from whom some neighbour learned a message. */
  private static void countNews(Event event, long[] useful) {
    if (event instanceof Event.Round round && round.learners().length > 0) {
      BitSet learners = new BitSet();
      for (int learner : round.learners()) {
        learners.set(learner);
      }
      BitSet teachers = new BitSet();
      for (int i = 0; i < round.listeners().length; i++) {
        if (learners.get(round.listeners()[i])) {
          teachers.set(round.senders()[i]);
        }
      }
      teachers.stream().forEach(sender -> useful[sender]++);
    }
  }
}
