package dev.radiorig.algorithm.pieces;

/** What a node knows of the nodes that transmit under one slot code. */
public final class Neighbour {
  final SlotCode code;
  final long[] reported;

  /** What it reported, and all that this node has sent since. */
  final long[] hoped;

  boolean isComplete;
  long heardAt;

  Neighbour(int codeWord, int k) {
    int period = Integer.highestOneBit(codeWord);
    code = new SlotCode(Integer.numberOfTrailingZeros(period), codeWord - period);
    reported = Bitmaps.forMessages(k);
    hoped = Bitmaps.forMessages(k);
  }

  public SlotCode code() {
    return code;
  }

  /** Whether it has reported all messages. */
  public boolean isComplete() {
    return isComplete;
  }

  public long heardAt() {
    return heardAt;
  }

  void hopeOnlyForReported() {
    Bitmaps.copy(reported, hoped);
  }
}
