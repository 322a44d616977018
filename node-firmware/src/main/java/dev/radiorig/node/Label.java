package dev.radiorig.node;

/** A node's label: a string of bits, possibly empty. Bit 0 is the leftmost. */
public record Label(String bits) {
  /** The longest label that a device accepts. */
  public static final int MAX_BITS = 4096;

  public Label {
    if (bits.length() > MAX_BITS) {
      throw new IllegalArgumentException("a label has at most " + MAX_BITS + " bits");
    }
    for (int i = 0; i < bits.length(); i++) {
      if (bits.charAt(i) != '0' && bits.charAt(i) != '1') {
        throw new IllegalArgumentException("a label consists of 0 and 1, not '" + bits + "'");
      }
    }
  }

  /** A label with one bit for each flag. */
  public static Label of(boolean... flags) {
    StringBuilder bits = new StringBuilder();
    for (boolean flag : flags) {
      bits.append(flag ? '1' : '0');
    }
    return new Label(bits.toString());
  }

  /** The bits that it takes to write a number, ⌈log₂(value + 1)⌉. */
  public static int widthOf(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** This label followed by a number in binary, {@code width} bits wide. */
  public Label append(long value, int width) {
    if (widthOf(value) > width) {
      throw new IllegalArgumentException(value + " does not fit in " + width + " bits");
    }
    StringBuilder longer = new StringBuilder(bits);
    for (int shift = width - 1; shift >= 0; shift--) {
      longer.append((value >>> shift) & 1);
    }
    return new Label(longer.toString());
  }

  public int length() {
    return bits.length();
  }

  public boolean bit(int index) {
    return bits.charAt(index) == '1';
  }

  /** The bits from an index to the end, as a number; 0 if there are none. */
  public long numberFrom(int index) {
    return index == bits.length() ? 0 : Long.parseLong(bits, index, bits.length(), 2);
  }

  /**
   * Checks the length, for use in {@link Algorithm#create}.
   *
   * @param layout the label's fields, for the error message
   */
  public void requireLength(int min, int max, String layout) {
    if (length() < min || length() > max) {
      String expected = min == max ? String.valueOf(min) : min + " to " + max;
      throw new IllegalArgumentException(
          "expected " + expected + " bits (" + layout + "), found '" + bits + "'");
    }
  }

  @Override
  public String toString() {
    return bits;
  }
}
