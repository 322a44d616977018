package dev.radiorig.tools.explain;

import static java.util.Objects.requireNonNull;

import dev.radiorig.air.AirReport;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.output.report.FaultWording;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.Judge;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** An explanation in words. */
public final class ExplanationWording {
  private static final int FAULTS_SHOWN = 12;

  private ExplanationWording() {}

  public static List<String> of(Explanation explanation, Experiment experiment) {
    List<Fault> faults = explanation.scenario().faults();
    List<String> lines = new ArrayList<>();
    String among =
        " of the "
            + Text.number(explanation.among())
            + (experiment.isAsLabeled() ? "" : " changed links,")
            + " faults and lost "
            + (experiment.scenario().burst() == null ? "receptions " : "spells ");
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
      lines.add(
          "Without any one of them, it does not fail in this way"
              + (faults.stream().anyMatch(Fault.Link.class::isInstance)
                      && faults.stream().anyMatch(Fault.Unlink.class::isInstance)
                  ? ", or the network is in pieces."
                  : "."));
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

  /** Why a run on boards' own radios failed. Its losses cannot be taken away one by one. */
  public static List<String> onTheAir(RunResult recorded) {
    List<String> faults = Judge.of(recorded).deviceFaults();
    if (!faults.isEmpty()) {
      return Stream.concat(
              Stream.of("The cause is a device:"),
              faults.stream().limit(FAULTS_SHOWN).map(fault -> "  " + fault))
          .toList();
    }
    AirReport air = requireNonNull(recorded.onTheAir());
    return List.of(
        "Every board did what its twin does, and " + recorded.reason() + ".",
        Objects.equals(air.plan().digest(), recorded.digest())
            ? "It fails just so on the emulated radio, so the cause is in the labels or the"
                + " algorithm."
            : "The air differed from the plan: it lost "
                + Text.count(
                    recorded
                        .totals()
                        .lostByCause()
                        .getOrDefault(Channel.Cause.THE_AIR.toString(), 0L),
                    "planned reception")
                + ", and had "
                + Text.count(air.unplanned().size(), "unplanned link")
                + ". To find what matters, run 'rig survey', and explain a run on its table with"
                + " --radio measured.");
  }

  /**
   * Why a run failed, if the cause is not on the air.
   *
   * @param faithful the same experiment without devices
   * @return nothing if the run went as that one does, and no device is at fault
   */
  public static List<String> offTheAir(RunResult recorded, RunResult faithful) {
    List<String> faults = Judge.of(recorded).deviceFaults();
    boolean failsAlike =
        faithful.verdict() == Verdict.FAIL && Objects.equals(recorded.digest(), faithful.digest());
    if (faults.isEmpty() && failsAlike) {
      return List.of();
    }
    List<String> lines =
        new ArrayList<>(
            List.of(faults.isEmpty() ? "The cause is not on the air:" : "The cause is a device:"));
    (faults.isEmpty() ? List.of(recorded.reason()) : faults)
        .stream().limit(FAULTS_SHOWN).forEach(fault -> lines.add("  " + fault));
    lines.add(
        faithful.verdict() == Verdict.PASS
            ? "It passes on virtual nodes with the same faults."
            : "It fails on virtual nodes too, for a reason of its own: "
                + faithful.reason()
                + ". To have that explained, run it without devices.");
    return lines;
  }
}
