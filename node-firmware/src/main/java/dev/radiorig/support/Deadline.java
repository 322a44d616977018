package dev.radiorig.support;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A moment on the monotonic clock. */
public record Deadline(long nanoTime) {
  private static final Duration POLL = Duration.ofMillis(10);

  public static Deadline in(Duration duration) {
    return new Deadline(System.nanoTime() + duration.toNanos());
  }

  public boolean hasPassed() {
    return remainingNanos() <= 0;
  }

  public long remainingNanos() {
    return nanoTime - System.nanoTime();
  }

  public Deadline orSooner(Deadline other) {
    return nanoTime - other.nanoTime <= 0 ? this : other;
  }

  public Deadline orLater(Deadline other) {
    return nanoTime - other.nanoTime >= 0 ? this : other;
  }

  /** The queue's next element, or null if none comes in time. */
  public <T> @Nullable T poll(BlockingQueue<T> queue) {
    try {
      return queue.poll(remainingNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      throw LabException.interrupted();
    }
  }

  /** Blocks until the moment has come. */
  public void await() {
    for (long left = remainingNanos(); left > 0; left = remainingNanos()) {
      LockSupport.parkNanos(left);
      if (Thread.interrupted()) {
        throw LabException.interrupted();
      }
    }
  }

  /** Polls a condition until it holds or the moment has come, and says whether it holds. */
  public boolean awaitUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      if (hasPassed()) {
        return false;
      }
      in(POLL).await();
    }
    return true;
  }
}
