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
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * How a run is played.
 *
 * @param roundLimit the last round that may be played
 * @param paceNanos the wall time of a round; 0 to play as fast as possible
 * @param traced whether to emit {@link Event.Round}s
 * @param end when the run ends before all have stopped
 */
public record MediumSettings(
    Scenario scenario,
    long roundLimit,
    long paceNanos,
    boolean traced,
    @JsonUnwrapped RadioRules radio,
    @JsonUnwrapped MessageRules messages,
    @JsonUnwrapped EarlyEnd end) {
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

  /**
   * The run ends once enough is delivered. At most one of the two is present.
   *
   * @param enoughHeld how many source messages all nodes together must hold
   * @param shareAmongLiving of the pairs of a living node and a living node's message
   */
  public record EarlyEnd(@Nullable Long enoughHeld, @Nullable Double shareAmongLiving) {
    public static final EarlyEnd NEVER = new EarlyEnd(null, null);

    /** How many of some pairs of a node and a message make up a share of them. */
    public static long enoughOf(long pairs, double share) {
      return BigDecimal.valueOf(share)
          .multiply(BigDecimal.valueOf(pairs))
          .setScale(0, RoundingMode.CEILING)
          .longValueExact();
    }
  }

  /** In the paper's model, until all have stopped. */
  public MediumSettings(Scenario scenario, long roundLimit, long paceNanos, boolean traced) {
    this(
        scenario,
        roundLimit,
        paceNanos,
        traced,
        RadioRules.PAPER,
        MessageRules.PAPER,
        EarlyEnd.NEVER);
  }

  /**
   * The oldest generation of medium that can play this. The first knows the paper's radio, the
   * second other radios, the third packets, raw bytes and goals, and the fourth bursts, the living
   * and clocks.
   */
  public int generationNeeded() {
    PacketRules packets = messages.packets();
    if (scenario.burst() != null
        || end.shareAmongLiving() != null
        || (packets != null && packets.clocks() != null)) {
      return 4;
    }
    if (radio.constructive() != null
        || !messages.equals(MessageRules.PAPER)
        || end.enoughHeld() != null) {
      return 3;
    }
    return radio.signals() != null || Boolean.TRUE.equals(radio.reportsNoise()) ? 2 : 1;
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
