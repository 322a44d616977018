package dev.radiorig.medium.rounds;

import dev.radiorig.support.Deadline;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Gives each round its moment of wall time. Moments are counted from the start, so small delays do
 * not add up.
 */
final class Pacer {
  /**
   * After a stall longer than this, as for a reboot, the schedule restarts instead of racing to
   * catch up.
   */
  private static final long MAX_BACKLOG_NANOS = Duration.ofSeconds(1).toNanos();

  private final long paceNanos;
  private final Latencies lateness = new Latencies();
  private @Nullable Deadline next;

  Pacer(long paceNanos) {
    this.paceNanos = paceNanos;
  }

  void awaitNextRound() {
    Deadline due = next == null ? Deadline.in(Duration.ZERO) : next;
    due.await();
    long late = -due.remainingNanos();
    lateness.add(late);
    next = new Deadline(due.nanoTime() + paceNanos + (late > MAX_BACKLOG_NANOS ? late : 0));
  }

  /** Lets the last round take its time too. */
  void awaitEnd() {
    if (next != null) {
      next.await();
    }
  }

  Latencies.Summary lateness() {
    return lateness.summary();
  }
}
