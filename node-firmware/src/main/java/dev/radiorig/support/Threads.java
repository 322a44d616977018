package dev.radiorig.support;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Background threads, which are all daemons so that none keeps a finished process alive. */
public final class Threads {
  private Threads() {}

  public static Thread start(String name, Runnable work) {
    Thread thread = daemon(name, work);
    thread.start();
    return thread;
  }

  private static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, "radiorig-" + name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Runs tasks in order, and rejects one while {@code capacity} others wait. Its thread ends when
   * there is nothing to do, so it needs no closing.
   */
  public static Executor oneAtATime(String name, int capacity) {
    ThreadPoolExecutor executor =
        new ThreadPoolExecutor(
            1,
            1,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(capacity),
            work -> daemon(name, work));
    executor.allowCoreThreadTimeOut(true);
    return executor;
  }

  /**
   * Runs a task after each period, until the returned thread is interrupted. A failure does not end
   * it, and is reported unless it repeats the one before.
   */
  public static Thread repeat(String name, Duration period, Runnable task) {
    return start(
        name,
        () -> {
          String lastFailure = "";
          while (pause(period)) {
            try {
              task.run();
              lastFailure = "";
            } catch (RuntimeException e) {
              if (!e.toString().equals(lastFailure)) {
                Thread.currentThread()
                    .getUncaughtExceptionHandler()
                    .uncaughtException(Thread.currentThread(), e);
              }
              lastFailure = e.toString();
            }
          }
        });
  }

  /** Sleeps, and returns false if the thread was interrupted instead. */
  public static boolean pause(Duration duration) {
    try {
      TimeUnit.NANOSECONDS.sleep(duration.toNanos());
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }

  /** What another thread threw, to be thrown on in this one. */
  public static RuntimeException unwrap(ExecutionException failure) {
    if (failure.getCause() instanceof Error error) {
      throw error;
    }
    return failure.getCause() instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(failure.getCause());
  }
}
