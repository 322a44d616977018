package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.piecemeal.PiecemealAlgorithm;
import dev.radiorig.algorithm.piecemeal.PiecemealParameters;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.network.graph.Interference;
import dev.radiorig.node.Label;
import java.util.Map;
import java.util.Set;

/** The labels and the advice of {@code piecemeal}. */
public final class PiecemealScheme implements SlotScheme, Weakness.Declaring {
  private static final String PATIENCE = "patience";

  @Override
  public String algorithm() {
    return "piecemeal";
  }

  @Override
  public Set<Weakness> weaknesses() {
    return Set.of(Weakness.TRUSTS_ITS_PLAN);
  }

  @Override
  public Set<String> options() {
    return Set.of(PATIENCE);
  }

  @Override
  public Labeling label(LabelingRequest request, Interference interference) {
    int patience =
        (int)
            request.wholeNumber(
                PATIENCE, PiecemealParameters.MOST, PiecemealParameters.DEFAULT_PATIENCE);
    SlotCodeSearch.Adviser adviser =
        (search, k, longestPeriod) -> {
          PiecemealParameters parameters =
              new PiecemealParameters(k, request.packets().limit(), longestPeriod, patience);
          return new SlotCodeSearch.Advice(parameters.toAdvice(), parameters.layout());
        };
    SlotCodeSearch search =
        new SlotCodeSearch(new PiecemealAlgorithm(), adviser, request, interference);
    Labeling best = search.best();
    return search.canPredict(patience)
        ? search.withPrediction(best, "Nodes stay on, in case a neighbour has not been heard yet.")
        : best;
  }

  @Override
  public Map<String, String> fields(Label label) {
    return SlotCodeSearch.fields(label);
  }
}
