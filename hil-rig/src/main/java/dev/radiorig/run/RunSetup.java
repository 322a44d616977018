package dev.radiorig.run;

import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.support.RunIds;
import java.time.Duration;

/**
 * The circumstances of a run, none of which may change its digest.
 *
 * @param pace the wall time of a round; zero to play as fast as possible
 * @param traced whether the observer gets {@link Event.Round}s
 */
public record RunSetup(
    String run, LabAccess lab, Placement placement, Duration pace, boolean traced) {
  /** All nodes inside the medium, at full speed. */
  public static RunSetup virtual(boolean traced) {
    return new RunSetup(
        RunIds.next(),
        LabAccess.through(null, LabAccess.DEFAULT_TIMEOUT),
        Placement.ALL_VIRTUAL,
        Duration.ZERO,
        traced);
  }
}
