package dev.radiorig.medium.devices;

import dev.radiorig.support.Clock;
import dev.radiorig.support.Deadline;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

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

  /**
   * Waits until all is answered, and says whether that happened before the time-out.
   *
   * @param receive waits for one piece of news up to a deadline, and says whether that brought the
   *     answer closer. The time-out then starts over
   * @param askAgain repeats the requests that are still open
   */
  public boolean await(BooleanSupplier isAnswered, Predicate<Deadline> receive, Runnable askAgain) {
    while (!isAnswered.getAsBoolean()) {
      if (receive.test(nextDeadline())) {
        progressed();
      } else if (isExhausted()) {
        return false;
      } else if (shouldRetry()) {
        askAgain.run();
      }
    }
    return true;
  }

  /** Something new has come in, so the waiting starts over. */
  void progressed() {
    giveUp = clock.after(timeout);
    interval = firstInterval;
    retry = clock.after(interval);
  }

  Deadline nextDeadline() {
    return retry.orSooner(giveUp);
  }

  boolean isExhausted() {
    return clock.hasReached(giveUp);
  }

  /** True once for each interval without progress. The intervals grow. */
  boolean shouldRetry() {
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
