package dev.radiorig.algorithm.tn;

import dev.radiorig.node.Label;

/** The four labels of T_n. */
public enum TnRole {
  INNER("00"),
  LEAF("01"),
  LAST_LEAF("10"),
  ROOT("11");

  private final String bits;

  TnRole(String bits) {
    this.bits = bits;
  }

  public static TnRole decode(Label label) {
    label.requireLength(2, 2, "the node's role");
    return values()[(int) label.numberFrom(0)];
  }

  public Label encode() {
    return new Label(bits);
  }
}
