package dev.radiorig.verdict;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.radiorig.air.AirFinding;
import dev.radiorig.air.AirReport;
import dev.radiorig.experiment.Goal;
import dev.radiorig.experiment.NetworkChange;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Costs;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Latencies;
import dev.radiorig.medium.rounds.RunStatistics;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * result.json; docs/reference/experiments/run-folder.md describes each key. The groups exist only
 * in Java: their keys all stand at the file's top level.
 */
public record RunResult(
    int format,
    @JsonUnwrapped Judgement judgement,
    @JsonUnwrapped Configuration configuration,
    @JsonUnwrapped Execution execution,
    @JsonUnwrapped RadioFaults radio,
    Totals totals,
    @Nullable AirCosts air,
    @Nullable AirReport onTheAir,
    Timing timing,
    @JsonUnwrapped DeviceChecks checks,
    @JsonUnwrapped LabRecord lab,
    List<NodeResult> nodes) {

  /**
   * The verdict and its reason.
   *
   * @param complete false while the run is going, and so also after the rig was killed
   * @param goal absent from the folders of releases that knew only the default
   */
  public record Judgement(Verdict verdict, boolean complete, String reason, @Nullable Goal goal) {}

  /**
   * What was run.
   *
   * @param randomised true if each node had a seed beside its label
   * @param readsMessages true if the nodes saw the bytes of messages
   * @param messageBytes the length of the texts, if they were drawn
   */
  public record Configuration(
      String run,
      String topology,
      String algorithm,
      int labelBits,
      int adviceNumbers,
      @Nullable Boolean randomised,
      @Nullable Boolean readsMessages,
      @Nullable Integer messageBytes,
      int sources) {}

  /**
   * The rounds, the delivery and the digest, which do not depend on where the nodes ran.
   *
   * @param deliveredOnTrust true if the round of delivery is the word of nodes that did not say
   *     which bytes they held
   */
  public record Execution(
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Long deliveredRound,
      @Nullable Boolean deliveredOnTrust,
      @Nullable Double deliveredShare,
      long rounds,
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String digest,
      Map<String, Long> details) {}

  /**
   * The radio and the faults that were asked for, and the first that took effect.
   *
   * @param radioOptions absent for the paper's radio
   * @param burst the rounds of a spell, if the losses came in spells
   * @param change absent if the network was the one that was labeled
   */
  public record RadioFaults(
      @Nullable String radioOptions,
      long seed,
      List<Fault> faults,
      @Nullable Long burst,
      @Nullable NetworkChange change,
      @Nullable FaultEvent firstFault,
      @Nullable FaultEvent firstLoss) {}

  /**
   * What happened on the air. Folders of the first release have only the first three.
   *
   * @param lost the receptions that failed other than by a collision, by cause
   */
  public record Totals(
      long transmissions,
      long receptions,
      long collisions,
      @Nullable Busiest busiest,
      Costs.@Nullable LargestMessage largestMessage,
      @Nullable Map<String, Long> lost) {

    public static Totals of(RunStatistics statistics, Graph graph) {
      Costs costs = statistics.costs();
      if (costs == null) {
        return new Totals(
            statistics.transmissions(),
            statistics.receptions(),
            statistics.collisions(),
            null,
            null,
            null);
      }
      int busiest = 0;
      for (int node = 0; node < graph.size(); node++) {
        busiest = costs.sent()[node] > costs.sent()[busiest] ? node : busiest;
      }
      return new Totals(
          statistics.transmissions(),
          statistics.receptions(),
          statistics.collisions(),
          new Busiest(graph.name(busiest), costs.sent()[busiest]),
          costs.largest(),
          costs.lost());
    }

    public Map<String, Long> lostByCause() {
      return lost == null ? Map.of() : lost;
    }
  }

  /** The node that transmitted most often. */
  public record Busiest(String node, long transmissions) {}

  /** Wall time; {@code lateness} says how late paced rounds began. */
  public record Timing(
      long totalMillis, long roundsMillis, long paceMicros, Latencies.@Nullable Summary lateness) {}

  /**
   * What the devices did wrong.
   *
   * @param airFindings absent unless they were on the air
   */
  public record DeviceChecks(
      List<Divergence> divergences,
      @Nullable DeadlineReport deadline,
      @Nullable List<AirFinding> airFindings) {
    public static final DeviceChecks NONE = new DeviceChecks(List.of(), null, null);

    public List<String> describeAirFindings() {
      return airFindings == null
          ? List.of()
          : airFindings.stream().map(AirFinding::describe).toList();
    }

    /** The late answers, in words. */
    public List<String> describeMisses() {
      return deadline == null
          ? List.of()
          : deadline.misses().stream().map(miss -> miss.describe(deadline.micros())).toList();
    }
  }

  /** The devices that took part, and what the lab did to them. */
  public record LabRecord(
      List<Event.Incident> incidents, long incidentsOmitted, List<DeviceResult> devices) {}

  /** A device or host that took part. */
  public record DeviceResult(
      String id, String link, String firmware, Latencies.@Nullable Summary roundTrip) {}

  public Verdict verdict() {
    return judgement.verdict();
  }

  public String reason() {
    return judgement.reason();
  }

  public Goal goal() {
    return requireNonNullElse(judgement.goal(), Goal.DEFAULT);
  }

  public long rounds() {
    return execution.rounds();
  }

  public @Nullable String digest() {
    return execution.digest();
  }

  public RunResult withNodes(List<NodeResult> others) {
    return new RunResult(
        format,
        judgement,
        configuration,
        execution,
        radio,
        totals,
        air,
        onTheAir,
        timing,
        checks,
        lab,
        others);
  }

  public RunResult withReason(String reason) {
    return new RunResult(
        format,
        new Judgement(verdict(), judgement.complete(), reason, goal()),
        configuration,
        execution,
        radio,
        totals,
        air,
        onTheAir,
        timing,
        checks,
        lab,
        nodes);
  }
}
