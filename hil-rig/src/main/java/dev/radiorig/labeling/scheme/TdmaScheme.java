package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.tdma.TdmaAlgorithm;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.Stage;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.network.graph.DistanceTwoColouring;
import dev.radiorig.network.graph.Eccentricities;
import dev.radiorig.network.graph.Interference;
import dev.radiorig.node.Label;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The labels of {@code tdma}: a colouring in which no transmission spoils another, with the
 * coordinator's colour renamed to 0. It costs what the colouring does, about the sum of the squares
 * of the degrees.
 */
public final class TdmaScheme implements SlotScheme, Weakness.Declaring {
  private static final String PATIENCE = "patience";
  private static final long CENTRE_BUDGET = 4_000_000;

  /** The receptions that a trial run may take, to learn when the nodes stop. */
  private static final long TRIAL_BUDGET = 5_000_000;

  private static final Stage EXCHANGE =
      new Stage(
          "Exchange",
          1,
          "Nodes wake each other, and take turns by colour to send all that they hold.");

  @Override
  public String algorithm() {
    return "tdma";
  }

  @Override
  public Set<Weakness> weaknesses() {
    return Set.of(Weakness.TRUSTS_ITS_PLAN, Weakness.UNCHECKED_ADVICE);
  }

  @Override
  public Set<String> options() {
    return Set.of(PATIENCE);
  }

  @Override
  public Labeling label(LabelingRequest request, Interference interference) {
    Graph graph = request.graph();
    long patience =
        request.wholeNumber(PATIENCE, TdmaAlgorithm.MAX_PATIENCE, TdmaAlgorithm.DEFAULT_PATIENCE);
    Eccentricities distances = new Eccentricities(graph, CENTRE_BUDGET);
    int coordinator = request.coordinator().orElseGet(() -> distances.centres(1)[0]);
    int[] colours = interference.colours();
    int frame = DistanceTwoColouring.highest(colours);
    int bits = Label.widthOf(frame - 1L);
    Labeling labeling =
        new Labeling(
            IntStream.range(0, graph.size())
                .mapToObj(
                    node ->
                        Label.of(node == coordinator)
                            .append(
                                node == coordinator
                                    ? frame - 1
                                    : Math.floorMod(colours[node] - colours[coordinator], frame),
                                bits))
                .toList(),
            OptionalInt.of(coordinator),
            OptionalLong.empty(),
            List.of(EXCHANGE),
            Map.of("frame", (long) frame),
            patience == TdmaAlgorithm.DEFAULT_PATIENCE ? List.of() : List.of(patience));
    long receptions = 2L * graph.edgeCount() * (3L * distances.diameterAtMost() + patience);
    return receptions > TRIAL_BUDGET ? labeling : withPrediction(labeling, request);
  }

  /** No formula gives the last round, so the run is played without loss. */
  private static Labeling withPrediction(Labeling labeling, LabelingRequest request) {
    RunStatistics statistics = TrialRun.play(new TdmaAlgorithm(), labeling, request, "");
    return labeling.withRounds(
        statistics.rounds(),
        EXCHANGE,
        new Stage(
            "Wait",
            Math.max(1, TrialRun.deliveredRound(statistics)) + 1,
            "Without loss, all is delivered by now. Nodes go on until their latest news is old"
                + " enough."));
  }

  @Override
  public Map<String, String> fields(Label label) {
    return LabelFields.of(label, "coordinator", label.bit(0) ? "largest colour" : "colour");
  }
}
