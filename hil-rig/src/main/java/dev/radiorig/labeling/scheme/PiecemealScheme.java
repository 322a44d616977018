package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.piecemeal.PiecemealAlgorithm;
import dev.radiorig.algorithm.piecemeal.PiecemealParameters;
import dev.radiorig.algorithm.piecemeal.SlotCode;
import dev.radiorig.labeling.InterferenceAwareScheme;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.Stage;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.network.graph.Eccentricities;
import dev.radiorig.network.graph.SlotColouring;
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
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The labels of {@code piecemeal}. It plays the run, gives more turns to the nodes whose turns
 * brought a neighbour news, and keeps the codes that deliver soonest. Each try costs what a run
 * does, so a large network gets few.
 */
public final class PiecemealScheme implements InterferenceAwareScheme {
  private static final String PATIENCE = "patience";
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

  @Override
  public String algorithm() {
    return "piecemeal";
  }

  @Override
  public Set<String> options() {
    return Set.of(PATIENCE);
  }

  @Override
  public Labeling label(LabelingRequest request, Graph reach) {
    return new Search(request, reach).best();
  }

  @Override
  public Map<String, String> fields(Label label) {
    SlotCode code = SlotCode.of(label);
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("coordinator", label.bit(0) ? "1" : "0");
    fields.put("period", Long.toString(code.period()));
    fields.put("first turn", Long.toString(code.residue() == 0 ? code.period() : code.residue()));
    return fields;
  }

  private static final class Search {
    private final LabelingRequest request;
    private final Graph graph;
    private final Graph reach;
    private final int patience;
    private final int limit;
    private final String text;
    private final Eccentricities distances;
    private final int coordinator;
    private final List<SlotCode> uniform;

    Search(LabelingRequest request, Graph reach) {
      this.request = request;
      this.reach = reach;
      graph = request.graph();
      patience =
          (int)
              request.wholeNumber(
                  PATIENCE, PiecemealParameters.MOST, PiecemealParameters.DEFAULT_PATIENCE);
      limit = request.packets().limit();
      text = "x".repeat(request.packets().messageBytes());
      distances = new Eccentricities(graph, CENTRE_BUDGET);
      coordinator = request.coordinator().orElseGet(() -> distances.centres(1)[0]);
      uniform = SlotCodes.ofColours(SlotColouring.of(graph, reach));
      requireRoom(uniform.get(0).bits());
    }

    private PiecemealParameters parametersFor(int k, int bits) {
      return new PiecemealParameters(k, limit, 1 << bits, patience);
    }

    private boolean fits(int k, int bits) {
      return k <= PiecemealParameters.MOST && parametersFor(k, bits).fits(k - 1, text.length());
    }

    private void requireRoom(int bits) {
      int k = request.sources().size();
      if (!fits(k, bits)) {
        long most = IntStream.rangeClosed(1, k).takeWhile(fewer -> fits(fewer, bits)).count();
        throw new IllegalArgumentException(
            "piecemeal cannot fit a message of "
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
          parametersFor(request.sources().size(), bits).toAdvice());
    }

    Labeling best() {
      long perPacket = Math.max(1, limit / (text.length() + 3));
      long receptions =
          2L
              * graph.edgeCount()
              * (request.sources().size() / perPacket + distances.diameterAtMost());
      if (receptions > PREDICTION_BUDGET) {
        return labelingOf(uniform);
      }
      long twoHops =
          IntStream.range(0, graph.size())
              .mapToLong(node -> (long) graph.degree(node) * reach.degree(node))
              .sum();
      Labeling best =
          twoHops > RIVALS_BUDGET
              ? labelingOf(uniform)
              : bestOf((int) Math.min(MOST_TRIES, TRIES_BUDGET / (receptions + 1)));
      if (2.0 * graph.edgeCount() * patience > PREDICTION_BUDGET / 2) {
        return best;
      }
      RunStatistics statistics = TrialRun.play(new PiecemealAlgorithm(), best, request, text);
      return best.withRounds(
          statistics.rounds(),
          EXCHANGE,
          new Stage(
              "Wait",
              Math.max(1, TrialRun.deliveredRound(statistics)) + 1,
              "Without loss, all is delivered by now. Nodes stay on, in case a neighbour has not"
                  + " been heard yet."));
    }

    private Labeling bestOf(int tries) {
      SlotCodes planner = new SlotCodes(graph, reach);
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
                    new PiecemealAlgorithm(),
                    tried,
                    request,
                    text,
                    Long.MAX_VALUE,
                    event -> countNews(event, useful))
                .rounds();

        double cost = rounds + (1 << (tried.bits() - 1)) * PERIOD_COST;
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
        Arrays.stream(round.learners()).forEach(learners::set);
        IntStream.range(0, round.listeners().length)
            .filter(i -> learners.get(round.listeners()[i]))
            .map(i -> round.senders()[i])
            .distinct()
            .forEach(sender -> useful[sender]++);
      }
    }
  }
}
