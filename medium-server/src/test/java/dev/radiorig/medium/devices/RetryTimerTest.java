package dev.radiorig.medium.devices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.testing.ManualClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RetryTimerTest {
  private final ManualClock clock = new ManualClock();

  /** The milliseconds at which a timer asks again before it gives up. */
  private List<Integer> retries(int timeoutMillis, int expectedMillis) {
    RetryTimer timer =
        new RetryTimer(clock, Duration.ofMillis(timeoutMillis), Duration.ofMillis(expectedMillis));
    List<Integer> times = new ArrayList<>();
    for (int now = 0; !timer.isExhausted(); now++, clock.advanceMillis(1)) {
      if (timer.shouldRetry()) {
        times.add(now);
      }
    }
    return times;
  }

  @Test
  void aQuickPeerIsAskedAtGrowingIntervalsOfUpToASecond() {
    assertThat(retries(4_000, 1)).containsExactly(200, 600, 1_400, 2_400, 3_400);
  }

  @Test
  void aSlowPeerIsLeftItsTimeAndStillGetsSeveralTries() {
    assertThat(retries(20_000, 1_500)).containsExactly(1_500, 4_500, 9_500, 14_500, 19_500);
    assertThat(retries(20_000, 60_000)).containsExactly(5_000, 10_000, 15_000);
  }

  @Test
  void progressStartsTheTimeOutOver() {
    RetryTimer timer = new RetryTimer(clock, Duration.ofSeconds(2), Duration.ZERO);
    clock.advanceMillis(1_999);
    assertThat(timer.isWorthMentioning()).isTrue();
    timer.progressed();
    assertThat(timer.isWorthMentioning()).isFalse();
    clock.advanceMillis(1_999);
    assertThat(timer.isExhausted()).isFalse();
  }
}
