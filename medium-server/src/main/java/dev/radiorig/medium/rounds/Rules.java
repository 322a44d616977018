package dev.radiorig.medium.rounds;

import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IdealRadio;
import dev.radiorig.medium.radio.InjectedFaults;
import dev.radiorig.medium.radio.OnAir;
import dev.radiorig.medium.radio.Radio;
import dev.radiorig.medium.radio.SignalRadio;
import dev.radiorig.medium.radio.Signals;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a run is played.
 *
 * @param roundLimit the last round that may be played
 * @param paceNanos the wall time of a round; 0 to play as fast as possible
 * @param traced whether to emit {@link Event.Round}s
 * @param signals absent on the paper's radio
 * @param reportsNoise true if listeners are woken by what they cannot decode
 * @param constructive true if equal messages that reach a listener count as one signal
 * @param packets absent if a round carries any amount
 * @param readsMessages true if the algorithm may send raw bytes
 * @param enoughHeld the run ends once all nodes together hold this many source messages
 */
public record Rules(
    Scenario scenario,
    long roundLimit,
    long paceNanos,
    boolean traced,
    @Nullable Signals signals,
    @Nullable Boolean reportsNoise,
    @Nullable Boolean constructive,
    @Nullable PacketRules packets,
    @Nullable Boolean readsMessages,
    @Nullable Long enoughHeld) {

  /** On the paper's radio. */
  public Rules(Scenario scenario, long roundLimit, long paceNanos, boolean traced) {
    this(scenario, roundLimit, paceNanos, traced, null, null, null, null, null, null);
  }

  public boolean hasThePapersRadio() {
    return signals == null && !Boolean.TRUE.equals(reportsNoise);
  }

  /** Whether it takes a medium that knows packets, raw bytes and goals. */
  public boolean goesBeyondRounds() {
    return Stream.of(constructive, packets, readsMessages, enoughHeld).anyMatch(Objects::nonNull);
  }

  boolean allowsRawBytes() {
    return Boolean.TRUE.equals(readsMessages);
  }

  Channel openChannel(Graph graph, OnAir air, @Nullable InjectedFaults faults) {
    boolean merging = Boolean.TRUE.equals(constructive);
    Signals all = signals == null && merging ? Signals.overLinksOf(graph) : signals;
    Radio radio =
        all == null
            ? new IdealRadio(graph)
            : new SignalRadio(
                graph,
                scenario.hasSteadyLinks() ? all.withSteadyLinks() : all,
                scenario.seed(),
                air,
                merging);
    return new Channel(graph.size(), radio, faults, Boolean.TRUE.equals(reportsNoise));
  }
}
