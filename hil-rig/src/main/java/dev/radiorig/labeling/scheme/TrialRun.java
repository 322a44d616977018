package dev.radiorig.labeling.scheme;

import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.LabException;
import dev.radiorig.wire.Image;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Plays labels on the paper's radio without faults, for a labeler whose run no formula predicts.
 */
final class TrialRun {
  private TrialRun() {}

  /** Until all have stopped. */
  static RunStatistics play(
      Algorithm algorithm, Labeling labeling, LabelingRequest request, String text) {
    return play(algorithm, labeling, request, text, Long.MAX_VALUE, null, event -> {});
  }

  /** Until all is delivered or a round has passed, showing each round to an observer. */
  static RunStatistics untilDelivered(
      Algorithm algorithm,
      Labeling labeling,
      LabelingRequest request,
      String text,
      long lastRound,
      Consumer<Event> observer) {
    return play(
        algorithm,
        labeling,
        request,
        text,
        lastRound,
        (long) request.graph().size() * request.sources().size(),
        observer);
  }

  static long deliveredRound(RunStatistics statistics) {
    return Arrays.stream(statistics.heldSince()).max().orElse(0);
  }

  private static RunStatistics play(
      Algorithm algorithm,
      Labeling labeling,
      LabelingRequest request,
      String text,
      long lastRound,
      @Nullable Long enoughHeld,
      Consumer<Event> observer) {
    Graph graph = request.graph();
    // A run numbers its messages in the order of their nodes' names.
    Map<Integer, SourceMessage> messages = new LinkedHashMap<>();
    request.sources().stream()
        .sorted(Comparator.comparing(graph::name))
        .forEachOrdered(node -> messages.put(node, new SourceMessage(messages.size(), text)));
    SourceTable table = new SourceTable(List.copyOf(messages.values()));
    MediumSettings rules =
        new MediumSettings(
            Scenario.NONE,
            lastRound,
            0,
            enoughHeld != null,
            MediumSettings.RadioRules.PAPER,
            new MediumSettings.MessageRules(null, algorithm.readsMessages()),
            new MediumSettings.EarlyEnd(enoughHeld, null));
    IntFunction<NodeProgram> programs =
        node ->
            new Image(
                    "",
                    0,
                    labeling.labels().get(node).bits(),
                    messages.get(node),
                    labeling.advice(),
                    (long) node)
                .boot(algorithm, table);
    RunStatistics statistics =
        new Medium(graph, table, rules, programs, null, observer).run().statistics();
    if (statistics.ending() == Ending.LAB_ERROR) {
      throw LabException.interrupted();
    }
    return statistics;
  }
}
