package dev.radiorig.tools.explain;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.output.report.FaultWording;
import dev.radiorig.support.Text;
import java.util.ArrayList;
import java.util.List;

/** An explanation in words. */
public final class ExplanationWording {
  private static final int FAULTS_SHOWN = 12;

  private ExplanationWording() {}

  public static List<String> of(Explanation explanation, Experiment experiment) {
    List<Fault> faults = explanation.scenario().faults();
    List<String> lines = new ArrayList<>();
    String among = " of the " + Text.number(explanation.among()) + " faults and lost receptions ";
    if (faults.isEmpty()) {
      lines.add(
          "It fails without any injected fault"
              + (explanation.scenario().hasSteadyLinks() ? " or weak link" : "")
              + ", so the cause is in the labels, the algorithm or the radio.");
    } else if (explanation.among() == 1) {
      lines.add("Its one fault makes it fail:");
    } else {
      lines.add(
          Text.number(faults.size())
              + among
              + (faults.size() == 1 ? "is" : "are")
              + " enough to make it fail:");
    }
    faults.stream()
        .limit(FAULTS_SHOWN)
        .forEach(
            fault ->
                lines.add("  " + FaultWording.of(fault) + stageOf(fault, experiment.labeling())));
    if (faults.size() > FAULTS_SHOWN) {
      lines.add("  and " + Text.number(faults.size() - FAULTS_SHOWN) + " more");
    }
    lines.add((faults.isEmpty() ? "Even then, " : "Then ") + explanation.outcome().reason() + ".");

    if (!explanation.minimal()) {
      lines.add(
          "The search ended after "
              + Text.count(explanation.runs(), "run")
              + ", and fewer may do; --max-runs allows more.");
    } else if (faults.size() > 1) {
      lines.add("Without any one of them, it passes.");
    }
    return lines;
  }

  private static String stageOf(Fault fault, Labeling labeling) {
    return fault instanceof Fault.Drop drop
        ? labeling.stages().stream()
            .filter(stage -> stage.firstRound() <= drop.round())
            .reduce((earlier, later) -> later)
            .map(stage -> ", in the stage " + stage.name())
            .orElse("")
        : "";
  }
}
