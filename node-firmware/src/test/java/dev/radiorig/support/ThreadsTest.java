package dev.radiorig.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  @Test
  void aPeriodicTaskOutlivesItsFailuresAndReportsARepeatedOneOnce() {
    AtomicBoolean watched = new AtomicBoolean();
    AtomicInteger calls = new AtomicInteger();
    List<Throwable> reported = new CopyOnWriteArrayList<>();
    Thread task =
        Threads.repeat(
            "test",
            Duration.ofMillis(1),
            () -> {
              if (watched.get() && calls.incrementAndGet() <= 3) {
                throw new IllegalStateException("again");
              }
            });
    task.setUncaughtExceptionHandler((thread, failure) -> reported.add(failure));
    watched.set(true);
    await().until(() -> calls.get() > 4);
    task.interrupt();
    assertThat(reported).hasSize(1);
  }
}
