package dev.radiorig.tools.explain;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.NetworkChange;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.fault.Spells;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.network.graph.Components;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plays a failed run again and again with fewer of its faults, each changed link, lost spell and
 * lost reception counted as one.
 */
public final class Explainer {
  /** What was lost by chance or to a jammer, and can be lost singly instead. */
  private static final Set<String> SINGLE_LOSSES = Set.of("loss", "jam", "drop");

  private record Played(RunResult result, List<Fault> effective) {
    boolean failed() {
      return result.verdict() == Verdict.FAIL;
    }

    /** If messages were missing then, some node must still lack one of those that it lacked. */
    boolean failedLike(RunResult original) {
      List<NodeResult> then = original.nodes();
      return failed()
          && (then.stream().allMatch(node -> node.missing() == null)
              || IntStream.range(0, then.size())
                  .anyMatch(node -> then.get(node).mayLackTheSameAs(result.nodes().get(node))));
    }
  }

  private final Experiment experiment;

  /** On the planned links, from which {@link #linkChanges} lead to the run's. */
  private final Experiment planned;

  private final List<Fault> linkChanges;
  private final RunSetup setup;
  private final int maxRuns;
  private final Feedback feedback;
  private int runs;

  /** A {@code program} stands in for an algorithm that the rig does not have. */
  public Explainer(
      Experiment experiment, @Nullable String program, int maxRuns, Feedback feedback) {
    this.experiment = experiment;
    planned = experiment.onPlannedLinks();
    NetworkChange change = NetworkChange.of(experiment);
    linkChanges = change != null && planned.isAsLabeled() ? change.asFaults() : List.of();
    RunSetup untraced = RunSetup.onProgram(program);
    this.setup = RunSetup.of(untraced.lab(), untraced.placement(), true);
    this.maxRuns = maxRuns;
    this.feedback = feedback;
  }

  /** Plays the experiment with all its faults, and without any device. */
  public RunResult playAsRecorded() {
    return play(recorded(), false).result();
  }

  private Scenario recorded() {
    return experiment
        .scenario()
        .withFaults(
            Stream.concat(linkChanges.stream(), experiment.scenario().faults().stream()).toList());
  }

  /** The experiment must fail. */
  public Explanation explain() {
    Scenario original = recorded();
    Played whole = play(original, true);
    boolean linksFail =
        whole.result().totals().lostByCause().containsKey(Channel.Cause.WEAK_LINK.toString());
    Scenario steady = original.withFaults(whole.effective()).withSteadyLinks();
    // A transmission that reaches nobody spoils nothing either, which single losses cannot mimic.
    if (linksFail && play(steady, false).failedLike(whole.result())) {
      return shrink(steady, whole.result());
    }
    return shrink(
        original.withFaults(linksFail ? play(original, false).effective() : whole.effective()),
        whole.result());
  }

  private Explanation shrink(Scenario failing, RunResult original) {
    int among = failing.faults().size();
    Scenario none = failing.withFaults(List.of());
    Played bare = play(none, false);
    if (bare.failed()) {
      return new Explanation(none, among, true, runs, bare.result());
    }
    DeltaDebugging<Fault> search =
        new DeltaDebugging<>(
            failing.faults(),
            part -> {
              feedback.progress(
                  "run "
                      + Text.number(runs)
                      + ": trying "
                      + Text.number(part.size())
                      + " of "
                      + Text.count(among, "fault"));
              return Optional.of(failing.withFaults(List.copyOf(part)))
                  .filter(this::keepsNetworkWhole)
                  .map(fewer -> play(fewer, false))
                  .filter(played -> played.failedLike(original))
                  .map(Played::effective);
            },
            () -> runs < maxRuns);
    Scenario few = failing.withFaults(search.failing());
    RunResult outcome = play(few, false).result();
    return new Explanation(few, among, search.isMinimal(), runs, outcome);
  }

  /** A network in pieces fails for a reason that the run's did not have. */
  private boolean keepsNetworkWhole(Scenario scenario) {
    return linkChanges.isEmpty()
        || Components.find(NetworkChange.apply(scenario.faults(), planned.graph())).count() == 1;
  }

  /**
   * Its effective faults are the lasting ones, and then each single loss in the order of rounds.
   */
  private Played play(Scenario scenario, boolean withWeakLinks) {
    runs++;
    Set<Fault> effective = new LinkedHashSet<>();
    scenario.faults().stream().filter(Explainer::lasts).forEach(effective::add);
    Spells spells =
        scenario.burst() == null
            ? null
            : new Spells(experiment.graph(), scenario.seed(), scenario.burst());
    Predicate<String> isSingleLoss =
        type ->
            SINGLE_LOSSES.contains(type)
                || (withWeakLinks && type.equals(Channel.Cause.WEAK_LINK.toString()));
    RunResult result =
        new Runner(planned.withLinksAndFaults(scenario), setup, Feedback.SILENT)
            .run(
                event -> {
                  if (event instanceof Event.Round round) {
                    Stream.concat(round.faults().stream(), round.missedOrNone().stream())
                        .filter(loss -> isSingleLoss.test(loss.type()))
                        .forEach(loss -> effective.add(faultBehind(loss, spells)));
                  }
                });
    if (result.verdict() == Verdict.ERROR) {
      throw new LabException(result.reason());
    }
    if (Thread.interrupted()) {
      throw LabException.interrupted();
    }
    return new Played(result, List.copyOf(effective));
  }

  /** The smallest fault that loses one reception: its spell if losses come in spells. */
  private Fault faultBehind(FaultEffect loss, @Nullable Spells spells) {
    Graph graph = experiment.graph();
    return spells != null && loss.type().equals("loss")
        ? spells.around(loss.node(), loss.sender(), loss.round())
        : new Fault.Drop(graph.name(loss.node()), graph.name(loss.sender()), loss.round());
  }

  private static boolean lasts(Fault fault) {
    return !(fault instanceof Fault.Loss
        || fault instanceof Fault.Jam
        || fault instanceof Fault.Drop);
  }
}
