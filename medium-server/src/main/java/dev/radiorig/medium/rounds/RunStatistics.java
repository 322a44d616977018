package dev.radiorig.medium.rounds;

import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.medium.packets.AirUse;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a run came to. The arrays have an entry for each node.
 *
 * @param problem what went wrong, when a program threw or the lab failed
 * @param rounds the last round that any node took part in
 * @param stoppedRound a node's last round, or {@link #RUNNING}
 * @param held how many source messages it reported
 * @param heldSince the round in which that number last changed
 * @param firstLoss the first reception that a fault took away
 * @param lateness how late paced rounds began
 * @param roundTrips by device
 * @param costs absent from a medium server that does not count them
 * @param air absent unless the run has a packet limit
 * @param heldIsRight true if {@code held} counts only messages with the right bytes; absent from an older medium server
 */
public record RunStatistics(
    Ending ending,
    @Nullable String problem,
    long rounds,
    String digest,
    long transmissions,
    long receptions,
    long collisions,
    long[] stoppedRound,
    int[] held,
    long[] heldSince,
    @Nullable FaultEffect firstFault,
    @Nullable FaultEffect firstLoss,
    Latencies.@Nullable Summary lateness,
    Map<String, Latencies.Summary> roundTrips,
    @Nullable Costs costs,
    @Nullable AirUse air, @Nullable Boolean heldIsRight) {
  public static final long RUNNING = -1;

  /** With other last rounds, of the run and of each node. */
  public RunStatistics withEnd(long lastRound, long[] lastRounds) {
    return new RunStatistics(
        ending,
        problem,
        lastRound,
        digest,
        transmissions,
        receptions,
        collisions,
        lastRounds,
        held,
        heldSince,
        firstFault,
        firstLoss,
        lateness,
        roundTrips, costs, air, heldIsRight);
  }

  /** With a change to every text that may name a device. */
  public RunStatistics renamingDevices(UnaryOperator<String> rename) {
    Map<String, Latencies.Summary> renamed = new TreeMap<>();
    roundTrips.forEach((device, summary) -> renamed.put(rename.apply(device), summary));
    return new RunStatistics(
        ending,
        problem == null ? null : rename.apply(problem),
        rounds,
        digest,
        transmissions,
        receptions,
        collisions,
        stoppedRound,
        held,
        heldSince,
        firstFault,
        firstLoss,
        lateness,
        renamed, costs, air, heldIsRight);
  }
}
