package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.run.twin.Script;
import dev.radiorig.wire.Reply;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A case with the device at one of its nodes. */
record DeviceTrial(ConformanceCase conformanceCase, int node) {
  /** Beyond the roles, which are all tried, an algorithm gets about this many exchanges. */
  private static final int BUDGET = 450;

  /** Lease, flash, read back, collect and release. */
  private static final int EXCHANGES_AROUND_A_RUN = 5;

  /** Every node of every case, in their order. */
  static List<DeviceTrial> all(List<ConformanceCase> cases) {
    return cases.stream()
        .flatMap(
            conformanceCase ->
                conformanceCase.steps().keySet().stream()
                    .map(node -> new DeviceTrial(conformanceCase, node)))
        .toList();
  }

  /**
   * Few trials that show many situations, in their order: one for each role, and then those that
   * show the most that is new for their length.
   */
  static List<DeviceTrial> covering(List<DeviceTrial> all) {
    List<Set<String>> unseen =
        all.stream().map(trial -> trial.conformanceCase.situations(trial.node)).toList();
    BitSet chosen = new BitSet();
    int spent = 0;
    for (int next = pick(all, unseen, true); next >= 0; next = pick(all, unseen, spent < BUDGET)) {
      chosen.set(next);
      spent += all.get(next).exchanges();
      Set<String> shown = Set.copyOf(unseen.get(next));
      unseen.forEach(situations -> situations.removeAll(shown));
    }
    return chosen.stream().mapToObj(all::get).toList();
  }

  private static int pick(List<DeviceTrial> all, List<Set<String>> unseen, boolean withinBudget) {
    IntPredicate newRole = i -> unseen.get(i).stream().anyMatch(ConformanceCase::isRole);
    boolean rolesLeft = IntStream.range(0, all.size()).anyMatch(newRole);
    return IntStream.range(0, all.size())
        .filter(rolesLeft ? newRole : i -> withinBudget && !unseen.get(i).isEmpty())
        .boxed()
        .max(
            Comparator.comparingDouble(i -> (double) unseen.get(i).size() / all.get(i).exchanges()))
        .orElse(-1);
  }

  /** The words of the command that repeats it. */
  List<String> command(String target) {
    return Stream.concat(
            conformanceCase.experiment().description().command().stream().skip(1),
            Stream.of("--device", node + "=" + target))
        .toList();
  }

  /** Whether a device has room for it. */
  boolean fits(Reply.Info device) {
    return conformanceCase.experiment().sources().size()
            <= requireNonNullElse(device.maxMessages(), Integer.MAX_VALUE)
        && (device.maxPacket() == null || script().fitsThePacketsOf(device));
  }

  Script script() {
    return script(Integer.MAX_VALUE);
  }

  /** Its first steps. */
  Script script(int mostSteps) {
    List<Event.DeviceStep> steps = requireNonNull(conformanceCase.steps().get(node));
    return Script.of(
        conformanceCase.experiment().images().imageOf(node),
        steps.subList(0, Math.min(mostSteps, steps.size())));
  }

  int exchanges() {
    return EXCHANGES_AROUND_A_RUN + requireNonNull(conformanceCase.steps().get(node)).size();
  }
}
