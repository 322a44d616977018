package dev.radiorig.medium.devices;

import dev.radiorig.support.Deadline;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** When to ask again and when to give up, while waiting for answers. */
public final class RetryTimer {
  private static final Duration FIRST_RETRY = Duration.ofMillis(200);
  private static final Duration LAST_RETRY = Duration.ofSeconds(1);

  private final Duration timeout;
  private Deadline giveUp;
  private Duration interval = FIRST_RETRY;
  private Deadline retry = Deadline.in(FIRST_RETRY);

  public RetryTimer(Duration timeout) {
    this.timeout = timeout;
    giveUp = Deadline.in(timeout);
  }

  /** Something new has come in, so the waiting starts over. */
  public void progressed() {
    giveUp = Deadline.in(timeout);
    interval = FIRST_RETRY;
    retry = Deadline.in(interval);
  }

  public Deadline nextDeadline() {
    return retry.orSooner(giveUp);
  }

  public boolean isExhausted() {
    return giveUp.hasPassed();
  }

  /** True once for each interval without progress. The intervals grow. */
  public boolean shouldRetry() {
    if (!retry.hasPassed()) {
      return false;
    }
    interval = Collections.min(List.of(interval.multipliedBy(2), LAST_RETRY));
    retry = Deadline.in(interval);
    return true;
  }

  /** Whether the wait has become long enough to tell the user about. */
  public boolean isWorthMentioning() {
    return interval.equals(LAST_RETRY);
  }
}
