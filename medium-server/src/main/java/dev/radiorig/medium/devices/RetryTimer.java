package dev.radiorig.medium.devices;

import dev.radiorig.support.Clock;
import dev.radiorig.support.Deadline;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** When to ask again and when to give up, while waiting for answers. */
public final class RetryTimer {
  /** No request is repeated sooner. */
  public static final Duration SHORTEST_WAIT = Duration.ofMillis(200);

  private static final Duration WORTH_MENTIONING = Duration.ofSeconds(1);
  private static final int MAX_GROWTH = 5;

  private final Clock clock;
  private final Duration timeout;
  private final Duration firstInterval;
  private final Duration longestInterval;
  private Duration interval = Duration.ZERO;
  private Deadline retry = new Deadline(0);
  private Deadline giveUp = new Deadline(0);

  /** Starts waiting for a peer whose answer is overdue after {@code expected}. */
  public RetryTimer(Clock clock, Duration timeout, Duration expected) {
    this.clock = clock;
    this.timeout = timeout;
    // However slow the peer, a lost packet gets a few more tries.
    Duration ceiling = Collections.max(List.of(SHORTEST_WAIT, timeout.dividedBy(4)));
    firstInterval =
        Collections.min(List.of(ceiling, Collections.max(List.of(SHORTEST_WAIT, expected))));
    longestInterval = Collections.min(List.of(ceiling, firstInterval.multipliedBy(MAX_GROWTH)));
    progressed();
  }

  /** Something new has come in, so the waiting starts over. */
  public void progressed() {
    giveUp = clock.after(timeout);
    interval = firstInterval;
    retry = clock.after(interval);
  }

  public Deadline nextDeadline() {
    return retry.orSooner(giveUp);
  }

  public boolean isExhausted() {
    return clock.hasReached(giveUp);
  }

  /** True once for each interval without progress. The intervals grow. */
  public boolean shouldRetry() {
    if (!clock.hasReached(retry)) {
      return false;
    }
    interval = Collections.min(List.of(interval.multipliedBy(2), longestInterval));
    retry = clock.after(interval);
    return true;
  }

  /** Whether the wait has become long enough to tell the user about. */
  public boolean isWorthMentioning() {
    return timeout.toNanos() - (giveUp.nanoTime() - clock.nanoTime()) >= WORTH_MENTIONING.toNanos();
  }
}
