package dev.radiorig.verdict;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The one place that says whether a run passed, and if not, which checks it failed. */
public final class Judge {
  private final Evidence evidence;

  public Judge(Evidence evidence) {
    this.evidence = evidence;
  }

  public static Judge of(RunResult result) {
    return new Judge(Evidence.of(result));
  }

  public Verdict verdict() {
    return Verdict.of(
        Stream.concat(runChecks().stream(), deviceChecks().values().stream()).toList());
  }

  /**
   * The checks on the run as a whole: delivery, termination, any deadline, and what boards found on
   * the air.
   */
  public List<Check> runChecks() {
    List<Check> checks = new ArrayList<>(List.of(unlessBrokenOff(delivery())));
    if (evidence.goal().needsStop()) {
      checks.add(unlessBrokenOff(termination()));
    }
    if (evidence.devices().deadline() != null) {
      checks.add(deadline());
    }
    if (evidence.devices().airFindings() != null) {
      checks.add(
          Check.failingFor("air", evidence.devices().describeAirFindings(), finding -> finding));
    }
    return checks;
  }

  /** A wrong text fails a run however much was delivered. */
  private Check delivery() {
    boolean enough = evidence.isEnoughDelivered();
    return Check.failingFor(
        "delivery",
        evidence.nodes().stream()
            .filter(node -> evidence.hasForgery(node) || (!enough && node.missing() != null))
            .toList(),
        node ->
            evidence.hasForgery(node)
                ? "node " + node.name() + " holds a text that no source sent"
                : node.describeLack());
  }

  private Check termination() {
    return Check.failingFor(
        "termination", evidence.running(), node -> "node " + node.name() + " never stopped");
  }

  private Check deadline() {
    List<String> misses = evidence.devices().describeMisses();
    return misses.isEmpty() && evidence.breakdown() != null
        ? new Check("deadline", Check.Outcome.SKIPPED, "the run broke off")
        : Check.failingFor("deadline", misses, miss -> miss);
  }

  private Check unlessBrokenOff(Check check) {
    Evidence.Breakdown breakdown = evidence.breakdown();
    return breakdown == null
        ? check
        : new Check(
            check.name(),
            breakdown.ofTheLab() ? Check.Outcome.ERROR : Check.Outcome.FAILURE,
            breakdown.problem());
  }

  /** For each node on a device, whether that did what it should in every round. */
  public Map<NodeResult, Check> deviceChecks() {
    Map<NodeResult, Check> checks = new LinkedHashMap<>();
    evidence.nodes().stream()
        .filter(NodeResult::isOnDevice)
        .forEach(node -> checks.put(node, conformance(node)));
    return checks;
  }

  private Check conformance(NodeResult node) {
    String name = "device " + node.device() + " (node " + node.name() + ") conforms";
    List<Divergence> departures =
        evidence.devices().divergences().stream()
            .filter(found -> found.node().equals(node.name()))
            .toList();
    return whyUnchecked(node)
        .filter(why -> departures.isEmpty())
        .map(why -> new Check(name, Check.Outcome.SKIPPED, why))
        .orElseGet(() -> Check.failingFor(name, departures, Divergence::describe));
  }

  private Optional<String> whyUnchecked(NodeResult node) {
    if (node.takenOverInRound() != null) {
      return Optional.of("a virtual node stood in from round " + node.takenOverInRound());
    }
    if (evidence.breakdown() != null) {
      return Optional.of("the device did not take part to the end");
    }
    if (node.twin() == TwinKind.PARTED) {
      return Optional.of("its twin could not be given all that it heard");
    }
    return node.twin() == TwinKind.NONE ? Optional.of("it had no twin") : Optional.empty();
  }

  /**
   * What devices did wrong, whatever came of it on the air: first their departures, then their late
   * answers, and then their troubles with the air.
   */
  public List<String> deviceFaults() {
    return Stream.of(
            evidence.devices().divergences().stream().map(Divergence::describe).toList(),
            evidence.devices().describeMisses(),
            evidence.devices().describeAirFindings())
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Why a run does not vouch for its devices, for a caller who does not care whether the algorithm
   * reached its goal.
   */
  public Optional<String> objectionToDevices() {
    return deviceFaults().stream()
        .findFirst()
        .or(() -> Optional.ofNullable(evidence.breakdown()).map(Evidence.Breakdown::problem));
  }

  /** A test of a device on its own says nothing unless at least one of its algorithms was tried. */
  public static Optional<Check> objectionToCoverage(List<Check> algorithmChecks) {
    return Check.count(algorithmChecks, Check.Outcome.SKIPPED) < algorithmChecks.size()
        ? Optional.empty()
        : Optional.of(
            new Check(
                "coverage: at least one algorithm is compared with a model",
                Check.Outcome.FAILURE,
                "no algorithm was checked; if that is what you want, say so with --protocol-only"));
  }
}
