package dev.radiorig.medium.rounds;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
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
import org.jspecify.annotations.Nullable;

/**
 * How a run is played.
 *
 * @param roundLimit the last round that may be played
 * @param paceNanos the wall time of a round; 0 to play as fast as possible
 * @param traced whether to emit {@link Event.Round}s
 * @param enoughHeld the run ends once all nodes together hold this many source messages
 */
public record MediumSettings(
    Scenario scenario,
    long roundLimit,
    long paceNanos,
    boolean traced,
    @JsonUnwrapped RadioRules radio,
    @JsonUnwrapped MessageRules messages,
    @Nullable Long enoughHeld) {
  /**
   * Who hears whom.
   *
   * @param signals absent on the paper's radio
   * @param reportsNoise true if listeners are woken by what they cannot decode
   * @param constructive true if equal messages that reach a listener count as one signal
   */
  public record RadioRules(
      @Nullable Signals signals, @Nullable Boolean reportsNoise, @Nullable Boolean constructive) {
    public static final RadioRules PAPER = new RadioRules(null, null, null);
  }

  /**
   * What may be sent.
   *
   * @param packets absent if a round carries any amount
   * @param readsMessages true if the algorithm may send raw bytes
   */
  public record MessageRules(@Nullable PacketRules packets, @Nullable Boolean readsMessages) {
    public static final MessageRules PAPER = new MessageRules(null, null);
  }

  /** In the paper's model, until all have stopped. */
  public MediumSettings(Scenario scenario, long roundLimit, long paceNanos, boolean traced) {
    this(scenario, roundLimit, paceNanos, traced, RadioRules.PAPER, MessageRules.PAPER, null);
  }

  public boolean hasThePapersRadio() {
    return radio.signals() == null && !Boolean.TRUE.equals(radio.reportsNoise());
  }

  /** Whether it takes a medium that knows packets, raw bytes and goals. */
  public boolean needsPacketsOrGoal() {
    return radio.constructive() != null
        || !messages.equals(MessageRules.PAPER)
        || enoughHeld != null;
  }

  boolean allowsRawBytes() {
    return Boolean.TRUE.equals(messages.readsMessages());
  }

  Channel openChannel(Graph graph, OnAir air, @Nullable InjectedFaults faults) {
    boolean merging = Boolean.TRUE.equals(radio.constructive());
    Signals all = radio.signals() == null && merging ? Signals.overLinksOf(graph) : radio.signals();
    Radio rule =
        all == null
            ? new IdealRadio(graph)
            : new SignalRadio(
                graph,
                scenario.hasSteadyLinks() ? all.withSteadyLinks() : all,
                scenario.seed(),
                air,
                merging);
    return new Channel(graph.size(), rule, faults, Boolean.TRUE.equals(radio.reportsNoise()));
  }
}
