package dev.radiorig.runtime;

import dev.radiorig.node.Algorithm;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Ends work in which a call to a plug-in does not return.
 *
 * <p>The work runs on a thread of its own, which counts its way into and out of each call, while
 * the caller watches the count. Java cannot stop a thread, so one that is stuck is left behind, and
 * unwinds without touching anything if its call ever returns.
 */
public final class Watchdog {
  /** For work without plug-ins, which runs on the caller's thread. */
  public static final Watchdog NONE = new Watchdog(Duration.ZERO);

  private static final long POLL_MILLIS = 50;
  private static final long ABANDONED = -1;

  /** Unwinds a thread that was left behind. */
  static final class Abandoned extends Error {}

  private static final class Worker extends Thread {
    /** Odd during a call. */
    final AtomicLong crossings = new AtomicLong();

    Worker(Runnable work) {
      super(work, "radiorig-plug-in");
      setDaemon(true);
    }

    void cross() {
      if (crossings.updateAndGet(count -> count == ABANDONED ? count : count + 1) == ABANDONED) {
        throw new Abandoned();
      }
    }
  }

  private final Duration limit;

  private Watchdog(Duration limit) {
    this.limit = limit;
  }

  /** A watchdog that allows each of an algorithm's calls this long. */
  public static Watchdog over(Algorithm algorithm, Duration limit) {
    return GuardedProgram.isNeededFor(algorithm) ? new Watchdog(limit) : NONE;
  }

  /** Makes one call to a plug-in. */
  static <T> T timed(Supplier<T> call) {
    if (!(Thread.currentThread() instanceof Worker worker)) {
      return call.get();
    }
    worker.cross();
    try {
      return call.get();
    } finally {
      worker.cross();
    }
  }

  /**
   * Does work that may call the plug-in any number of times.
   *
   * @throws ContractViolation if one of the calls takes longer than the limit
   */
  public <T> T supervise(Supplier<T> work) {
    if (limit.isZero()) {
      return work.get();
    }
    FutureTask<T> task = new FutureTask<>(work::get);
    Worker worker = new Worker(task);
    worker.start();
    try {
      return watch(worker, task);
    } catch (ExecutionException e) {
      throw Threads.unwrap(e);
    }
  }

  private <T> T watch(Worker worker, Future<T> task) throws ExecutionException {
    long seen = 0;
    Deadline overdue = Deadline.in(limit);
    boolean interrupted = false;
    while (true) {
      try {
        return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        worker.interrupt();
        interrupted = true;
      } catch (TimeoutException stillWorking) {
        long count = worker.crossings.get();
        if (count != seen || count % 2 == 0) {
          seen = count;
          overdue = Deadline.in(limit);
        } else if ((interrupted || overdue.hasPassed())
            && worker.crossings.compareAndSet(count, ABANDONED)) {
          String where = PluginErrors.origin(worker.getStackTrace());
          worker.interrupt();
          throw interrupted
              ? LabException.interrupted()
              : new ContractViolation(
                  "a call did not return within "
                      + Durations.format(limit)
                      + ", and was last seen"
                      + where);
        }
      }
    }
  }
}
