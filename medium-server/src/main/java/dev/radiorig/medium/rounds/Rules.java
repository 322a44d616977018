package dev.radiorig.medium.rounds;

import dev.radiorig.medium.fault.Scenario;

/**
 * How a run is played.
 *
 * @param roundLimit the last round that may be played
 * @param paceNanos the wall time of a round; 0 to play as fast as possible
 * @param traced whether to emit {@link Event.Round}s
 */
public record Rules(Scenario scenario, long roundLimit, long paceNanos, boolean traced) {}
