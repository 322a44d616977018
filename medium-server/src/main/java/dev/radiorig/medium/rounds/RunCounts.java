package dev.radiorig.medium.rounds;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.fault.Mark;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The running totals of a run. The medium keeps them as it plays, and the rig keeps a copy from the
 * trace, which stands in if a medium server is lost.
 */
public final class RunCounts {
  private final long[] stoppedRound;
  private final int[] held;
  private final long[] heldSince;
  private long lastRound;
  private long transmissions;
  private long receptions;
  private long collisions;
  private @Nullable Mark firstFault;
  private @Nullable Mark firstLoss;

  public RunCounts(int nodeCount) {
    stoppedRound = new long[nodeCount];
    held = new int[nodeCount];
    heldSince = new long[nodeCount];
    Arrays.fill(stoppedRound, Tally.RUNNING);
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
    for (int i = 0; i < round.learners().length; i++) {
      holds(round.learners()[i], round.round(), round.held()[i]);
    }
  }

  void add(long round, int sent, int heard, int collided, List<Mark> marks) {
    lastRound = round;
    transmissions += sent;
    receptions += heard;
    collisions += collided;
    if (!marks.isEmpty() && firstLoss == null) {
      firstFault = requireNonNullElse(firstFault, marks.get(0));
      firstLoss = marks.stream().filter(Mark::lost).findFirst().orElse(null);
    }
  }

  int held(int node) {
    return held[node];
  }

  long[] stoppedRound() {
    return stoppedRound;
  }

  /** The outcome of a run that the lab broke off here. */
  public Outcome brokenOff(String problem) {
    return new Outcome(tally(Ending.LAB_ERROR, problem, "", null, Map.of()), List.of());
  }

  Tally tally(
      Ending ending,
      @Nullable String problem,
      String digest,
      Latencies.@Nullable Summary lateness,
      Map<String, Latencies.Summary> roundTrips) {
    return new Tally(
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
        roundTrips);
  }
}
