package dev.radiorig.labeling.scheme;

import static java.util.Objects.requireNonNull;

import dev.radiorig.algorithm.kbfast.KbFastLabel;
import dev.radiorig.labeling.InterferenceAwareScheme;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.Stage;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Eccentricities;
import dev.radiorig.node.Label;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The labels of {@code kb-fast}. It plans whole runs, from several central nodes and with several
 * weightings, and keeps the quickest. One plan costs about the sum over all nodes of their degree
 * times the rounds that they wait; a large graph gets just one.
 */
public final class KbFastScheme implements InterferenceAwareScheme, Weakness.Declaring {
  /** The nodes and ends of links that may go into all plans together. */
  private static final long BUDGET = 4_000_000;

  private static final int MAX_PLANS = 300;
  private static final int PLANS_PER_NODE = 6;
  private static final int[] BASE_BITS = {2, 1, 4};
  private static final int FINALISTS = 4;

  /** What a tried plan costs, and how to make it again. The plan itself is too large to keep. */
  private record Score(int coordinator, WavePlan.Weights weights, int rounds, int bits) {}

  @Override
  public String algorithm() {
    return "kb-fast";
  }

  @Override
  public Set<Weakness> weaknesses() {
    return Set.of(Weakness.BROKEN_BY_LOSS);
  }

  @Override
  public Labeling label(LabelingRequest request, Graph reach) {
    Graph graph = request.graph();
    if (graph.size() == 1) {
      return Labeling.of(List.of(KbFastLabel.ALONE)).withCoordinator(0).withRounds(0);
    }
    ReportPlan plan = new Search(request, reach).best();
    int coordinator = plan.wave().coordinator;
    int m = plan.wave().rounds();
    Map<KbFastLabel, Label> encoded = new HashMap<>();
    return Labeling.of(
            graph,
            node ->
                node == coordinator
                    ? KbFastLabel.COORDINATOR
                    : encoded.computeIfAbsent(plan.labelOf(node), KbFastLabel::encode))
        .withCoordinator(coordinator)
        .withRounds(
            (long) plan.rounds() + m,
            new Stage(
                "Wave",
                1,
                "A wave from the coordinator gives each node a parent. The first reports are on"
                    + " their way already."),
            new Stage(
                "Reports",
                m + 1L,
                "Each node passes what it holds to its parent, in a round that its label sets."),
            new Stage(
                "All",
                plan.rounds() + 1L,
                "A second wave brings every message to everyone, and all nodes stop together."))
        .withDetail("m", m);
  }

  @Override
  public Map<String, String> fields(Label label) {
    if (label.equals(KbFastLabel.COORDINATOR) || label.equals(KbFastLabel.ALONE)) {
      return Map.of("role", label.equals(KbFastLabel.ALONE) ? "alone" : "coordinator");
    }
    KbFastLabel decoded = KbFastLabel.decode(label);
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("down", Integer.toString(decoded.down()));
    fields.put("inner", decoded.inner() ? "1" : "0");
    fields.put("term", decoded.term() ? "1" : "0");
    fields.put("up", Integer.toString(decoded.up()));
    return fields;
  }

  private static final class Search {
    private final LabelingRequest request;
    private final Graph reach;
    private final BitSet sources = new BitSet();
    private final Comparator<Score> better;
    private final List<Score> scores = new ArrayList<>();
    private @Nullable ReportPlan best;
    private @Nullable Score bestScore;

    Search(LabelingRequest request, Graph reach) {
      this.request = request;
      this.reach = reach;
      request.sources().forEach(sources::set);
      // Bits are free up to the fewest that kb could need, and beyond that they count first.
      int freeBits = 4 + Label.widthOf(Math.min(request.sources().size(), reach.maxDegree() + 1));
      better =
          Comparator.<Score>comparingInt(score -> Math.max(freeBits, score.bits()))
              .thenComparingInt(Score::rounds)
              .thenComparingInt(Score::bits);
    }

    ReportPlan best() {
      Graph graph = request.graph();
      long affordable = BUDGET / (graph.size() + 2L * reach.edgeCount());
      int plans =
          (int)
              Math.max(
                  1,
                  Math.min(affordable, Math.min(MAX_PLANS, (long) PLANS_PER_NODE * graph.size())));
      int[] coordinators =
          request.coordinator().isPresent()
              ? new int[] {request.coordinator().getAsInt()}
              : new Eccentricities(graph, BUDGET)
                  .centres(Math.max(1, plans / 3 / BASE_BITS.length));
      for (int i = 0; i < Math.min(plans, coordinators.length * BASE_BITS.length); i++) {
        attempt(
            coordinators[i / BASE_BITS.length],
            new WavePlan.Weights(BASE_BITS[i % BASE_BITS.length], 0));
      }
      List<Score> finalists =
          scores.stream().sorted(Comparator.comparingInt(Score::rounds)).limit(FINALISTS).toList();
      for (int shuffle = 1; scores.size() < plans; shuffle++) {
        Score finalist = finalists.get(shuffle % finalists.size());
        attempt(
            finalist.coordinator(), new WavePlan.Weights(finalist.weights().baseBits(), shuffle));
      }
      return requireNonNull(best);
    }

    private void attempt(int coordinator, WavePlan.Weights weights) {
      ReportPlan plan =
          new ReportPlan(new WavePlan(request.graph(), reach, coordinator, weights), sources);
      Score score =
          new Score(
              coordinator, weights, plan.rounds() + plan.wave().rounds(), plan.longestLabel());
      scores.add(score);
      if (bestScore == null || better.compare(score, bestScore) < 0) {
        best = plan;
        bestScore = score;
      }
    }
  }
}
