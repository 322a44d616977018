package dev.radiorig.device;

import dev.radiorig.store.Store;
import dev.radiorig.support.Clock;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Which run has the device. A lease ends when its run releases it or stops renewing it. It is
 * stored, so that nobody takes the device while it reboots.
 */
final class DeviceLease {
  private static final String RECORD = "lease";
  private static final long MAX_MILLIS = Duration.ofMinutes(10).toMillis();
  private static final int REMEMBERED_RUNS = 64;

  private record StoredLease(Reply.Holder holder, long millis) {}

  private final Store store;
  private final Clock clock;
  private final Deque<String> released = new ArrayDeque<>();
  private @Nullable StoredLease current;
  private Deadline expiry = new Deadline(0);

  DeviceLease(Store store, Clock clock) {
    this.clock = clock;
    this.store = store;
    try {
      store.load(RECORD, StoredLease.class).ifPresent(this::hold);
    } catch (LabException unreadable) {
      // A run that still wants the device renews its lease within seconds.
    }
  }

  Reply.@Nullable Holder holder() {
    return current == null ? null : current.holder();
  }

  boolean isHeldBy(String run) {
    return current != null && current.holder().run().equals(run);
  }

  /**
   * Takes or renews the lease, unless another run has it or this is a late copy from a finished
   * run.
   */
  void request(String run, Request.Lease lease) {
    StoredLease wanted =
        new StoredLease(
            new Reply.Holder(run, Text.excerpt(lease.holder(), 100)),
            Math.max(0, Math.min(MAX_MILLIS, lease.millis())));
    if (current == null && !released.contains(run)) {
      store.save(RECORD, wanted);
      hold(wanted);
    } else if (isHeldBy(run)) {
      hold(wanted);
    }
  }

  private void hold(StoredLease lease) {
    current = lease;
    expiry = clock.after(Duration.ofMillis(lease.millis()));
  }

  void release(String run) {
    if (!released.contains(run)) {
      released.addFirst(run);
    }
    if (released.size() > REMEMBERED_RUNS) {
      released.removeLast();
    }
    if (isHeldBy(run)) {
      end();
    }
  }

  void expireIfDue() {
    if (current != null && clock.hasReached(expiry)) {
      end();
    }
  }

  private void end() {
    current = null;
    try {
      store.delete(RECORD);
    } catch (LabException undeletable) {
      // The stale record only delays the first run after the next restart.
    }
  }

  void prolong(long nanos) {
    expiry = new Deadline(expiry.nanoTime() + nanos);
  }
}
