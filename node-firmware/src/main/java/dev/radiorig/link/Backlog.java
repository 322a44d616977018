package dev.radiorig.link;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts the packets that are queued for a socket, so that it can send them in one piece. */
final class Backlog {
  private final AtomicInteger packets = new AtomicInteger();

  /** To be called before the packet is queued. */
  void add() {
    packets.incrementAndGet();
  }

  /**
   * Counts a packet off, and says whether another is sure to follow. One that was never counted,
   * such as a ping, can only make the answer no too early.
   */
  boolean remove() {
    return packets.updateAndGet(count -> Math.max(0, count - 1)) > 0;
  }
}
