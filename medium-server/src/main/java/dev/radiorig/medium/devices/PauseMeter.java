package dev.radiorig.medium.devices;

import dev.radiorig.support.Clock;
import dev.radiorig.support.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * Notices when this process stands still, as it does to collect garbage or for want of a processor,
 * so that no device is blamed for that time. A thread asks to sleep very briefly, again and again,
 * and notes when it wakes late.
 */
final class PauseMeter implements AutoCloseable {
  private static final long PERIOD_NANOS = 200_000;

  /** A sleep that ends no later than this is as exact as sleeps are. */
  private static final long LEEWAY_NANOS = 300_000;

  private static final int REMEMBERED = 1_000;

  private record Pause(long from, long to) {
    long overlap(long begin, long end) {
      return Math.max(0, Math.min(to - begin, end - begin) - Math.max(from - begin, 0));
    }
  }

  private final Clock clock;
  private final Deque<Pause> pauses = new ArrayDeque<>();
  private long lastAwake;
  private volatile boolean closed;

  PauseMeter(Clock clock) {
    this.clock = clock;
    lastAwake = clock.nanoTime();
  }

  static PauseMeter started() {
    PauseMeter meter = new PauseMeter(Clock.SYSTEM);
    Threads.start(
        "pauses",
        () -> {
          while (!meter.closed) {
            LockSupport.parkNanos(PERIOD_NANOS);
            meter.noteAwake();
          }
        });
    return meter;
  }

  synchronized void noteAwake() {
    ongoing().ifPresent(pauses::addLast);
    if (pauses.size() > REMEMBERED) {
      pauses.removeFirst();
    }
    lastAwake = clock.nanoTime();
  }

  private Optional<Pause> ongoing() {
    Pause overdue = new Pause(lastAwake + PERIOD_NANOS, clock.nanoTime());
    return overdue.to - overdue.from > LEEWAY_NANOS ? Optional.of(overdue) : Optional.empty();
  }

  /** For how many nanoseconds between two moments the process stood still. */
  synchronized long pausedBetween(long begin, long end) {
    long paused = ongoing().map(pause -> pause.overlap(begin, end)).orElse(0L);
    for (Pause pause : pauses) {
      paused += pause.overlap(begin, end);
    }
    return paused;
  }

  @Override
  public void close() {
    closed = true;
  }
}
