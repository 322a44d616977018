package dev.radiorig.verdict;

import org.jspecify.annotations.Nullable;

/**
 * The sizes of a run with a packet limit, and with a phy its times and its energy. All are a
 * model's, but for the times that boards on the air have measured.
 *
 * @param largestBytes the size of the largest message
 * @param packets all that were sent, each fragment counted
 * @param roundMicros how long every round lasts
 * @param txMicros like the two after it, the sum over all nodes
 * @param mostSpent the node that spent the most energy
 * @param dutyCycle absent unless the phy limits how much of the time a node may transmit
 * @param slots absent unless nodes keep their own time
 */
public record AirCosts(
    @Nullable String phy,
    int mtu,
    boolean fragment,
    long largestBytes,
    long packets,
    @Nullable Long roundMicros,
    @Nullable Long deliveredMicros,
    @Nullable Long totalMicros,
    @Nullable Long txMicros,
    @Nullable Long rxMicros,
    @Nullable Double millijoules,
    @Nullable MostSpent mostSpent,
    @Nullable DutyCycle dutyCycle,
    @Nullable Slots slots) {
  /**
   * The slots of nodes that keep their own time.
   *
   * @param leadIn the rounds before round 1, which the times and the energy leave out
   * @param measured true if the times are the boards' own
   * @param drift present if a node's clock could leave the guard
   */
  public record Slots(
      long guardMicros, long thinkMicros, int leadIn, boolean measured, @Nullable Drift drift) {}

  /** A node that hears nothing for so long, and the guard that two crystals would need for it. */
  public record Drift(String node, long silenceMicros, long guardMicros) {}

  /** A node and its energy. */
  public record MostSpent(String node, double millijoules) {}

  /**
   * How often the run may be repeated, if no node may transmit for more than a share of the time.
   *
   * @param node the one that is on the air longest, for {@code txMicros}
   * @param repeatMicros from the start of one run to that of the next
   */
  public record DutyCycle(double share, String node, long txMicros, long repeatMicros) {}
}
