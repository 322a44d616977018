package dev.radiorig.verdict;

import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.medium.radio.Graph;
import org.jspecify.annotations.Nullable;

/** A {@link FaultEffect} with node names, as traces and results hold it. */
public record FaultEvent(
    long round,
    String type,
    String node,
    @Nullable String sender,
    boolean lost,
    @Nullable String interferer) {
  public static FaultEvent of(FaultEffect mark, Graph graph) {
    return new FaultEvent(
        mark.round(),
        mark.type(),
        graph.name(mark.node()),
        mark.sender() < 0 ? null : graph.name(mark.sender()),
        mark.lost(),
        mark.interferer() == null ? null : graph.name(mark.interferer()));
  }

  public FaultEffect toEffect(Graph graph) {
    return new FaultEffect(
        round,
        type,
        graph.indexOf(node),
        sender == null ? -1 : graph.indexOf(sender),
        lost,
        interferer == null ? null : graph.indexOf(interferer));
  }

  public String describe() {
    if (sender == null) {
      return round == 0
          ? "a bit of the label of " + node + " was flipped"
          : node + " crashed in round " + round;
    }
    return "in round "
        + round
        + ", "
        + (lost
            ? node + " did not hear " + sender
            : "the signal of " + sender + " did not reach " + node)
        + " ("
        + type
        + (interferer == null ? "" : " from " + interferer)
        + ")";
  }
}
