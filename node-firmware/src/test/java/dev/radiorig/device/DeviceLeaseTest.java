package dev.radiorig.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.store.MemoryStore;
import dev.radiorig.store.Store;
import dev.radiorig.testing.ManualClock;
import dev.radiorig.wire.Request;
import org.junit.jupiter.api.Test;

class DeviceLeaseTest {
  private final ManualClock clock = new ManualClock();
  private final Store store = new MemoryStore();
  private final DeviceLease lease = new DeviceLease(store, clock);

  private boolean isHeldAfter(DeviceLease held, long millis) {
    clock.advanceMillis(millis);
    held.expireIfDue();
    return held.isHeldBy("a");
  }

  @Test
  void itLastsFromTheLastRenewal() {
    lease.request("a", new Request.Lease("user", 1_000));
    assertThat(isHeldAfter(lease, 999)).isTrue();
    lease.request("a", new Request.Lease("user", 1_000));
    assertThat(isHeldAfter(lease, 999)).isTrue();
    assertThat(isHeldAfter(lease, 1)).isFalse();
  }

  @Test
  void anotherRunNeitherTakesNorProlongsIt() {
    lease.request("a", new Request.Lease("user", 1_000));
    lease.request("b", new Request.Lease("other", 60_000));
    assertThat(isHeldAfter(lease, 999)).isTrue();
    assertThat(isHeldAfter(lease, 1)).isFalse();
    assertThat(lease.holder()).isNull();
  }

  @Test
  void afterARebootItGetsAWholeTermAndNoMore() {
    lease.request("a", new Request.Lease("user", 1_000));
    clock.advanceMillis(60_000);
    DeviceLease rebooted = new DeviceLease(store, clock);
    assertThat(isHeldAfter(rebooted, 999)).isTrue();
    assertThat(isHeldAfter(rebooted, 1)).isFalse();
    assertThat(new DeviceLease(store, clock).holder()).isNull();
  }

  @Test
  void nobodyGetsItForMoreThanTenMinutesAtATime() {
    lease.request("a", new Request.Lease("user", Long.MAX_VALUE));
    assertThat(isHeldAfter(lease, 599_999)).isTrue();
    assertThat(isHeldAfter(lease, 1)).isFalse();
  }
}
