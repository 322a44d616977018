package dev.radiorig.medium.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class PauseMeterTest {
  private final AtomicLong micros = new AtomicLong();
  private final PauseMeter meter = new PauseMeter(() -> 1000 * micros.get());

  private void wakeAt(long... moments) {
    for (long moment : moments) {
      micros.set(moment);
      meter.noteAwake();
    }
  }

  @Test
  void onlyTheStandstillWithinAnExchangeIsTakenOff() {
    wakeAt(250, 500, 10_700, 10_950);
    assertThat(meter.pausedBetween(0, 600_000)).isZero();
    assertThat(meter.pausedBetween(0, 11_000_000)).isEqualTo(10_000_000);
    assertThat(meter.pausedBetween(8_700_000, 11_000_000)).isEqualTo(2_000_000);
  }

  @Test
  void aPauseCountsBeforeTheMetersThreadHasWoken() {
    wakeAt(250);
    micros.set(5_450);
    assertThat(meter.pausedBetween(0, 5_450_000)).isEqualTo(5_000_000);
  }
}
