package dev.radiorig.support;

import java.time.Duration;

/** The monotonic clock, as something that a test can move by hand. */
public interface Clock {
  Clock SYSTEM = System::nanoTime;

  long nanoTime();

  default Deadline after(Duration duration) {
    return new Deadline(nanoTime() + duration.toNanos());
  }

  default boolean hasReached(Deadline deadline) {
    return nanoTime() - deadline.nanoTime() >= 0;
  }
}
