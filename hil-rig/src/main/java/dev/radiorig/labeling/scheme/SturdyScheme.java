package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.sturdy.SturdyAlgorithm;
import dev.radiorig.algorithm.sturdy.SturdyParameters;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.network.graph.Interference;
import dev.radiorig.node.Label;
import java.util.Map;
import java.util.Set;

/** The labels and the advice of {@code sturdy}. */
public final class SturdyScheme implements SlotScheme {
  /** The detail of a labeling that gives the round after which no node goes on, come what may. */
  public static final String LAST_ROUND = "lastRound";

  private static final String PATIENCE = "patience";
  private static final int DEFAULT_PATIENCE = 24;
  private static final int MOST_PATIENCE = 1_000_000;

  /**
   * The quiet time counts in periods of at least this many rounds, since a bad spell does not
   * shrink with them.
   */
  private static final int LEAST_PERIOD = 16;

  /** Leaves room for neighbours that the plan does not have. */
  private static final int LEAST_TABLE_SIZE = 16;

  @Override
  public String algorithm() {
    return "sturdy";
  }

  @Override
  public Set<String> options() {
    return Set.of(PATIENCE);
  }

  @Override
  public Labeling label(LabelingRequest request, Interference interference) {
    int patience = (int) request.wholeNumber(PATIENCE, MOST_PATIENCE, DEFAULT_PATIENCE);
    Plan plan =
        new Plan(
            request.packets().limit(),
            patience,
            Math.max(LEAST_TABLE_SIZE, request.graph().maxDegree()));
    SlotCodeSearch.Adviser adviser =
        (search, k, period) -> {
          SturdyParameters parameters =
              plan.parameters(k, period, latestDelivery(search, k, period));
          return new SlotCodeSearch.Advice(parameters.toAdvice(), parameters.layout());
        };
    SlotCodeSearch search =
        new SlotCodeSearch(new SturdyAlgorithm(), adviser, request, interference);
    Labeling best = search.best();
    int k = request.sources().size();
    int period = SlotCodeSearch.longestPeriodOf(best);
    boolean predictable = search.canPredict(patience);
    long latest = latestDelivery(search, k, period);
    SturdyParameters parameters =
        plan.parameters(
            k, period, predictable ? Math.min(latest, search.roundOfDelivery(best)) : latest);
    Labeling advised =
        best.withAdvice(parameters.toAdvice()).withDetail(LAST_ROUND, parameters.lastRound());
    return predictable
        ? search.withPrediction(
            advised, "Nodes stay on and take turns by chance, in case the network is not the plan.")
        : advised;
  }

  /** Stands in for the round of delivery until a run has been played. */
  private static long latestDelivery(SlotCodeSearch search, int k, int period) {
    return 2L * period * (search.turnsNeeded(k) + 1);
  }

  private record Plan(int limit, int patience, int tableSize) {
    SturdyParameters parameters(int k, int period, long delivery) {
      return new SturdyParameters(
          k,
          limit,
          period,
          rounds((3 * delivery + 1) / 2),
          rounds((long) patience * Math.max(period, LEAST_PERIOD)),
          tableSize);
    }

    private static int rounds(long wanted) {
      return (int) Math.max(1, Math.min(wanted, SturdyParameters.MOST_ROUNDS));
    }
  }

  @Override
  public Map<String, String> fields(Label label) {
    return SlotCodeSearch.fields(label);
  }
}
