package dev.radiorig.algorithm.kbfast;

import dev.radiorig.node.Label;

/**
 * The label of a node other than the coordinator: {@code down} + 1 in Elias's gamma code, {@code
 * inner} if the node repeats, {@code term}, and {@code up} + 1 without its leading 1.
 *
 * @param down rounds from first hearing a wave to repeating it; 0 if it does not repeat
 * @param inner it has children that report
 * @param term its report is the last that its parent needs
 * @param up rounds from being complete to reporting; 0 if it does not report
 */
public record KbFastLabel(int down, boolean inner, boolean term, int up) {
  /** Every other label has at least two bits. */
  public static final Label COORDINATOR = Label.of();

  /** A coordinator without neighbours, which no report would ever complete. */
  public static final Label ALONE = Label.of(true);

  private static final int MAX_NUMBER_BITS = 30;

  public static KbFastLabel decode(Label label) {
    String bits = label.bits();
    int zeros = bits.indexOf('1');
    int flags = 2 * zeros + 1;
    int rest = flags + (zeros > 0 ? 2 : 1);
    if (zeros < 0
        || zeros > MAX_NUMBER_BITS
        || rest > bits.length()
        || bits.length() - rest > MAX_NUMBER_BITS) {
      throw new IllegalArgumentException(
          "expected the fields down inner term up, found '" + bits + "'");
    }
    return new KbFastLabel(
        Integer.parseInt(bits, zeros, flags, 2) - 1,
        zeros > 0 && label.bit(flags),
        label.bit(rest - 1),
        Integer.parseInt("1" + bits.substring(rest), 2) - 1);
  }

  public Label encode() {
    String downBits = Integer.toBinaryString(down + 1);
    return new Label(
        "0".repeat(downBits.length() - 1)
            + downBits
            + (down > 0 ? Label.of(inner, term) : Label.of(term))
            + Integer.toBinaryString(up + 1).substring(1));
  }

  /** The length of the label with these delays. */
  public static int bits(int down, int up) {
    return 2 * Label.widthOf(down + 1L) - 1 + (down > 0 ? 2 : 1) + Label.widthOf(up + 1L) - 1;
  }
}
