package dev.radiorig.medium.packets;

/**
 * What it costs that nodes keep their own time.
 *
 * @param guardMicros the window around a slot's boundary in which a listener waits for a frame
 * @param thinkMicros the time for a node's step
 */
public record Clocks(long guardMicros, long thinkMicros) {
  /** The round and the run's tag, before the algorithm's packet. */
  public static final int HEADER_BYTES = 4;

  /** The header counts no more, and the lead-in is among them. */
  public static final int MOST_ROUNDS = 65_535;
}
