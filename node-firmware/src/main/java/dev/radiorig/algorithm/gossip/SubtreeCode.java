package dev.radiorig.algorithm.gossip;

import dev.radiorig.support.Hashing;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** A 128-bit number that stands for a coloured subtree. Siblings have different codes. */
public record SubtreeCode(long high, long low) implements Comparable<SubtreeCode> {
  /**
   * A leaf's code is its colour; any other is a hash of the colour and the children's sorted codes.
   */
  public static SubtreeCode of(long colour, List<SubtreeCode> children) {
    if (children.isEmpty()) {
      return new SubtreeCode(0, colour);
    }
    SubtreeCode[] sorted = children.toArray(SubtreeCode[]::new);
    Arrays.sort(sorted);
    ByteBuffer input = ByteBuffer.allocate(Long.BYTES * (1 + 2 * sorted.length)).putLong(colour);
    for (SubtreeCode child : sorted) {
      input.putLong(child.high).putLong(child.low);
    }
    ByteBuffer hash = ByteBuffer.wrap(Hashing.sha256().digest(input.array()));
    return new SubtreeCode(hash.getLong(), hash.getLong());
  }

  /** The code, read as unsigned, modulo a frame length below 2³¹. */
  public int slot(int frameLength) {
    long upper = Long.remainderUnsigned(high, frameLength);
    long wordModulus = Long.remainderUnsigned(-1L, frameLength) + 1;
    return (int) ((upper * wordModulus + Long.remainderUnsigned(low, frameLength)) % frameLength);
  }

  @Override
  public int compareTo(SubtreeCode other) {
    return high != other.high
        ? Long.compareUnsigned(high, other.high)
        : Long.compareUnsigned(low, other.low);
  }
}
