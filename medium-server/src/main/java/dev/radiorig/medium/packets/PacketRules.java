package dev.radiorig.medium.packets;

import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * How a run's messages go into packets.
 *
 * @param mtu the most bytes in a packet
 * @param fragment whether a larger message goes as several packets, instead of failing the run
 * @param phy absent if only sizes count
 * @param clocks present if nodes keep their own time, which takes a header beside the {@code mtu}
 */
public record PacketRules(int mtu, boolean fragment, @Nullable Phy phy, @Nullable Clocks clocks) {
  public static final int MAX_MTU = 1_000_000;

  /** What each fragment spends on saying which it is. */
  public static final int HEADER_BYTES = 2;

  public PacketRules(int mtu, boolean fragment, @Nullable Phy phy) {
    this(mtu, fragment, phy, null);
  }

  public PacketRules {
    if (mtu < 1 || mtu > MAX_MTU) {
      throw new InputException(
          "--mtu must be from 1 to " + Text.count(MAX_MTU, "byte") + ", not " + mtu);
    }
    int frameBytes = mtu + (clocks == null ? 0 : Clocks.HEADER_BYTES);
    if (phy != null && frameBytes > phy.mtu()) {
      throw new InputException(
          "--mtu "
              + frameBytes
              + " is above the "
              + Text.count(phy.mtu(), "byte")
              + " that a packet of "
              + phy.name()
              + " holds; it can only lower that");
    }
    if (fragment && mtu <= HEADER_BYTES) {
      throw new InputException(
          "--fragment needs packets of more than "
              + HEADER_BYTES
              + " bytes, which its header takes");
    }
  }

  /** The most bytes that the radio carries at once, as {@code --mtu} gives them. */
  public int frameBytes() {
    return mtu + headerBytes();
  }

  private int headerBytes() {
    return clocks == null ? 0 : Clocks.HEADER_BYTES;
  }

  public boolean allows(long messageBytes) {
    return fragment || messageBytes <= mtu;
  }

  /** How many packets a message takes. */
  public long packets(long messageBytes) {
    return !fragment || messageBytes <= mtu ? 1 : (messageBytes - 1) / (mtu - HEADER_BYTES) + 1;
  }

  /** How long a message's packets are on the air together; 0 without a phy. */
  public long airMicros(long messageBytes) {
    if (phy == null) {
      return 0;
    }
    long full = packets(messageBytes) - 1;
    return full == 0
        ? phy.airMicros(messageBytes + headerBytes())
        : full * phy.airMicros(mtu)
            + phy.airMicros(messageBytes - full * (mtu - HEADER_BYTES) + HEADER_BYTES);
  }

  /** From the start of a message's first packet to the end of its last. */
  public long spanMicros(long messageBytes) {
    return phy == null
        ? 0
        : airMicros(messageBytes) + (packets(messageBytes) - 1) * phy.gapMicros();
  }

  /**
   * How long a round lasts that has room for a message, with a gap after each packet. With clocks
   * it has room for any.
   */
  public long roundMicros(long messageBytes) {
    if (phy != null && clocks != null) {
      return airMicros(mtu) + phy.gapMicros() + clocks.guardMicros() + clocks.thinkMicros();
    }
    return phy == null ? 0 : airMicros(messageBytes) + packets(messageBytes) * phy.gapMicros();
  }
}
