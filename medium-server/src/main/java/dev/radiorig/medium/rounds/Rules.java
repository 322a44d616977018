package dev.radiorig.medium.rounds;

import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IdealRadio;
import dev.radiorig.medium.radio.InjectedFaults;
import dev.radiorig.medium.radio.Radio;
import dev.radiorig.medium.radio.SignalRadio;
import dev.radiorig.medium.radio.Signals;
import org.jspecify.annotations.Nullable;

/**
 * How a run is played.
 *
 * @param roundLimit the last round that may be played
 * @param paceNanos the wall time of a round; 0 to play as fast as possible
 * @param traced whether to emit {@link Event.Round}s
 * @param signals absent on the paper's radio
 * @param reportsNoise true if listeners are woken by what they cannot decode
 */
public record Rules(
    Scenario scenario,
    long roundLimit,
    long paceNanos,
    boolean traced,
    @Nullable Signals signals,
    @Nullable Boolean reportsNoise) {

  /** On the paper's radio. */
  public Rules(Scenario scenario, long roundLimit, long paceNanos, boolean traced) {
    this(scenario, roundLimit, paceNanos, traced, null, null);
  }

  public boolean hasThePapersRadio() {
    return signals == null && !Boolean.TRUE.equals(reportsNoise);
  }

  Channel openChannel(Graph graph, @Nullable InjectedFaults faults) {
    Radio radio =
        signals == null
            ? new IdealRadio(graph)
            : new SignalRadio(
                graph,
                scenario.hasSteadyLinks() ? signals.withSteadyLinks() : signals,
                scenario.seed());
    return new Channel(graph.size(), radio, faults, Boolean.TRUE.equals(reportsNoise));
  }
}
