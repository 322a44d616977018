package dev.radiorig.network;

import org.jspecify.annotations.Nullable;

/**
 * What a topology file says about its radio, beyond who is linked with whom.
 *
 * @param measured also holds the pairs that were too weak to be links
 * @param minPdr the delivery ratio that made a link; NaN if none was used
 * @param minRssiDbm the signal strength that made a link; NaN if none was used
 * @param unitDisk absent unless the file is a Cooja simulation with that medium
 */
public record RadioFacts(
    MeasuredPairs measured, double minPdr, double minRssiDbm, @Nullable UnitDisk unitDisk) {
  public static final RadioFacts NONE =
      new RadioFacts(MeasuredPairs.NONE, Double.NaN, Double.NaN, null);

  /**
   * Cooja's unit disk graph medium, UDGM.
   *
   * @param transmittingRange the range that made the links: {@code --range} if it was given
   * @param hasConstantLoss whether the receiver's ratio holds at any distance, not only at the
   *     range
   */
  public record UnitDisk(
      double transmittingRange,
      double interferenceRange,
      double successRatioTx,
      double successRatioRx,
      boolean hasConstantLoss) {
    /** With a loss that grows with distance. */
    public UnitDisk(
        double transmittingRange,
        double interferenceRange,
        double successRatioTx,
        double successRatioRx) {
      this(transmittingRange, interferenceRange, successRatioTx, successRatioRx, false);
    }

    /** Cooja considers only the motes that are strictly nearer than this. */
    public double outerRange() {
      return Math.max(transmittingRange, interferenceRange);
    }
  }

  /** Whether the file says nothing. */
  public boolean isEmpty() {
    return measured.size() == 0 && unitDisk == null;
  }

  RadioFacts renumbered(int[] newNumbers) {
    return new RadioFacts(measured.renumbered(newNumbers), minPdr, minRssiDbm, unitDisk);
  }
}
