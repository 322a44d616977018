package dev.radiorig.labeling;

import java.util.OptionalInt;

/** What a labeler may know of a run's packets. */
public final class PacketBudget {
  /** That of 802.15.4. */
  public static final int ASSUMED_LIMIT = 125;

  /** No limit was given, and the messages have 16 bytes. */
  static final PacketBudget UNSPECIFIED = new PacketBudget(OptionalInt.empty(), 16, () -> {});

  private final OptionalInt limit;
  private final int messageBytes;
  private final Runnable onAssumption;

  /** Has {@code onAssumption} run whenever a labeler asks for a limit that was not given. */
  public PacketBudget(OptionalInt limit, int messageBytes, Runnable onAssumption) {
    this.limit = limit;
    this.messageBytes = messageBytes;
    this.onAssumption = onAssumption;
  }

  /**
   * The most bytes in a packet. If the run has no limit, this is {@link #ASSUMED_LIMIT}, and the
   * user is told so.
   */
  public int limit() {
    if (limit.isEmpty()) {
      onAssumption.run();
    }
    return limit.orElse(ASSUMED_LIMIT);
  }

  /** The bytes of the longest source message. */
  public int messageBytes() {
    return messageBytes;
  }
}
