package dev.radiorig.run;

import dev.radiorig.medium.fault.FirstMarks;
import dev.radiorig.medium.job.Cast;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What the rig has itself seen of a run. If the medium is lost and gives no outcome, this one
 * agrees with the trace so far.
 */
final class Witness {
  private final Cast cast;
  private final int[] held;
  private final FirstMarks first = new FirstMarks();
  private long rounds;
  private long transmissions;
  private long receptions;
  private long collisions;

  Witness(Cast cast) {
    this.cast = cast;
    held = new int[cast.labels().size()];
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
    }
    first.note(round.faults());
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
            new long[held.length],
            first.fault(),
            first.loss(),
            null,
            Map.of()),
        List.of());
  }
}
