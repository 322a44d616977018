package dev.radiorig.medium.rounds;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.medium.packets.AirUse;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The running totals of a run. The medium keeps them as it plays, and the rig keeps a copy from the
 * trace, which stands in if a medium server is lost.
 */
public final class RunCounts {
  private final long[] stoppedRound;
  private final int[] held;
  private final long[] heldSince;
  private final long[] sent;
  private final int[] mostCarried;
  private final Map<String, long[]> lost = new TreeMap<>();
  private long lastRound;
  private long transmissions;
  private long receptions;
  private long collisions;
  private @Nullable FaultEffect firstFault;
  private @Nullable FaultEffect firstLoss;

  public RunCounts(int nodeCount) {
    stoppedRound = new long[nodeCount];
    held = new int[nodeCount];
    heldSince = new long[nodeCount];
    sent = new long[nodeCount];
    mostCarried = new int[nodeCount];
    Arrays.fill(stoppedRound, RunStatistics.RUNNING);
  }

  /** Notes how many messages a node holds, and says whether that has changed. */
  public boolean holds(int node, long round, int count) {
    boolean changed = held[node] != count;
    if (changed) {
      held[node] = count;
      heldSince[node] = round;
    }
    return changed;
  }

  /** Counts a round of the trace. */
  public void add(Event.Round round) {
    add(
        round.round(),
        round.transmitters().length,
        round.listeners().length,
        round.collisions().length,
        round.faults());
    Arrays.stream(round.transmitters()).forEach(node -> countTransmission(node, 0));
    round.missedOrNone().forEach(this::countLoss);
    for (int i = 0; i < round.learners().length; i++) {
      holds(round.learners()[i], round.round(), round.held()[i]);
    }
  }

  void add(long round, int transmitted, int heard, int collided, List<FaultEffect> faults) {
    lastRound = round;
    transmissions += transmitted;
    receptions += heard;
    collisions += collided;
    if (!faults.isEmpty()) {
      firstFault = requireNonNullElse(firstFault, faults.get(0));
      faults.stream().filter(FaultEffect::lost).forEach(this::countLoss);
    }
  }

  void countTransmission(int node, int sourceMessages) {
    mostCarried[node] = Math.max(mostCarried[node], sourceMessages);
    sent[node]++;
  }

  void countLoss(FaultEffect loss) {
    firstLoss = requireNonNullElse(firstLoss, loss);
    lost.computeIfAbsent(loss.type(), cause -> new long[1])[0]++;
  }

  long sent(int node) {
    return sent[node];
  }

  int held(int node) {
    return held[node];
  }

  long[] stoppedRound() {
    return stoppedRound;
  }

  /** The outcome of a run that the lab broke off here. */
  public Outcome brokenOff(String problem) {
    return new Outcome(
        statistics(Ending.LAB_ERROR, problem, "", null, Map.of(), null, null, false), List.of());
  }

  RunStatistics statistics(
      Ending ending,
      @Nullable String problem,
      String digest,
      Latencies.@Nullable Summary lateness,
      Map<String, Latencies.Summary> roundTrips,
      Costs.@Nullable LargestMessage largest,
      @Nullable AirUse air, boolean heldIsRight) {
    Map<String, Long> lostByCause = new TreeMap<>();
    lost.forEach((cause, count) -> lostByCause.put(cause, count[0]));
    return new RunStatistics(
        ending,
        problem,
        lastRound,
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
        roundTrips,
        new Costs(sent, mostCarried, largest, lostByCause), air, heldIsRight);
  }
}
