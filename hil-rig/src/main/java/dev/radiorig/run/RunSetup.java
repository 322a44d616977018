package dev.radiorig.run;

import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.support.RunIds;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The circumstances of a run, none of which but the air may change its digest.
 *
 * @param pace the wall time of a round; zero to play as fast as possible
 * @param deadline how long a device may take to answer in a round, without failing the run
 * @param traced whether the observer gets {@link Event.Round}s
 * @param air present if the boards use their own radios
 */
public record RunSetup(
    String run,
    LabAccess lab,
    Placement placement,
    Duration pace,
    @Nullable Duration deadline,
    boolean traced,
    @Nullable AirTuning air) {
  /** On the emulated radio. */
  public RunSetup(
      String run,
      LabAccess lab,
      Placement placement,
      Duration pace,
      @Nullable Duration deadline,
      boolean traced) {
    this(run, lab, placement, pace, deadline, traced, null);
  }

  /** A new run at full speed. */
  public static RunSetup of(LabAccess lab, Placement placement, boolean traced) {
    return new RunSetup(RunIds.next(), lab, placement, Duration.ZERO, null, traced);
  }

  /** All nodes inside the medium. */
  public static RunSetup virtual(boolean traced) {
    return of(LabAccess.through(null, LabAccess.DEFAULT_TIMEOUT), Placement.ALL_VIRTUAL, traced);
  }

  /** All nodes on a program, or inside the medium if there is none. */
  public static RunSetup onProgram(@Nullable String program) {
    return of(virtual(false).lab(), Placement.on(Map.of(), program), false);
  }

  public RunSetup asNewRun() {
    return new RunSetup(RunIds.next(), lab, placement, pace, deadline, traced, air);
  }

  public RunSetup onTheAir(@Nullable AirTuning tuning) {
    return new RunSetup(run, lab, placement, pace, deadline, traced, tuning);
  }
}
