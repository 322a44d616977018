package dev.radiorig.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Latencies;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * result.json; docs/run-folder.md describes each key.
 *
 * @param complete false while the run is going, and so also after the rig was killed
 */
public record RunResult(
    int format,
    Verdict verdict,
    boolean complete,
    String reason,
    String run,
    String topology,
    String algorithm,
    int labelBits,
    int adviceNumbers,
    int sources,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Long deliveredRound,
    long rounds,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String digest,
    Map<String, Long> details,
    long seed,
    List<Fault> faults,
    @Nullable FaultEvent firstFault,
    @Nullable FaultEvent firstLoss,
    Totals totals,
    Timing timing,
    List<Divergence> divergences,
    List<Event.Incident> incidents,
    long incidentsOmitted,
    List<DeviceResult> devices,
    List<NodeResult> nodes) {
  public RunResult withNodes(List<NodeResult> others) {
    return new RunResult(
        format,
        verdict,
        complete,
        reason,
        run,
        topology,
        algorithm,
        labelBits,
        adviceNumbers,
        sources,
        deliveredRound,
        rounds,
        digest,
        details,
        seed,
        faults,
        firstFault,
        firstLoss,
        totals,
        timing,
        divergences,
        incidents,
        incidentsOmitted,
        devices,
        others);
  }

  /** What happened on the air. */
  public record Totals(long transmissions, long receptions, long collisions) {}

  /** Wall time; {@code lateness} says how late paced rounds began. */
  public record Timing(
      long totalMillis, long roundsMillis, long paceMicros, Latencies.@Nullable Summary lateness) {}

  /** A device or host that took part. */
  public record DeviceResult(
      String id, String link, String firmware, Latencies.@Nullable Summary roundTrip) {}
}
