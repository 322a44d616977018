package dev.radiorig.run;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.fault.Mark;
import dev.radiorig.medium.job.Cast;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the rig has itself seen of a run. If the medium is lost and gives no outcome, this one
 * agrees with the trace so far.
 */
final class Witness {
  private final Cast cast;
  private final int[] held;
  private final long[] heldSince;
  private long rounds;
  private long transmissions;
  private long receptions;
  private long collisions;
  private @Nullable Mark firstFault;
  private @Nullable Mark firstLoss;

  Witness(Cast cast) {
    this.cast = cast;
    held = new int[cast.labels().size()];
    heldSince = new long[held.length];
  }

  void see(Event.Round round) {
    if (rounds == 0) {
      Arrays.setAll(held, node -> cast.sourceOf()[node] >= 0 ? 1 : 0);
    }
    rounds = round.round();
    transmissions += round.transmitters().length;
    receptions += round.listeners().length;
    collisions += round.collisions().length;
    for (int i = 0; i < round.learners().length; i++) {
      held[round.learners()[i]] = round.held()[i];
      heldSince[round.learners()[i]] = rounds;
    }
    if (!round.faults().isEmpty() && firstLoss == null) {
      firstFault = requireNonNullElse(firstFault, round.faults().get(0));
      firstLoss = round.faults().stream().filter(Mark::lost).findFirst().orElse(null);
    }
  }

  Outcome brokenOff(String problem) {
    long[] running = new long[held.length];
    Arrays.fill(running, Tally.RUNNING);
    return new Outcome(
        new Tally(
            Ending.LAB_ERROR,
            problem,
            rounds,
            "",
            transmissions,
            receptions,
            collisions,
            running,
            held,
            heldSince,
            firstFault,
            firstLoss,
            null,
            Map.of()),
        List.of());
  }
}
