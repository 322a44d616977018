package dev.radiorig.support;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A moment on the monotonic clock. */
public record Deadline(long nanoTime) {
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
}
