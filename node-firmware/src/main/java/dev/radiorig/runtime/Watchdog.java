package dev.radiorig.runtime;

import dev.radiorig.node.Algorithm;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
    /** That of the work in hand. */
    AtomicLong crossings = new AtomicLong();

    Worker(Runnable loop) {
      super(loop, "radiorig-plug-in");
      setDaemon(true);
    }

    void cross() {
      if (crossings.updateAndGet(count -> count == ABANDONED ? count : count + 1) == ABANDONED) {
        throw new Abandoned();
      }
    }
  }

  /** One piece of work, whose interruption never reaches the next on the same worker. */
  private static final class Job<T> extends FutureTask<T> {
    /** Odd during a call. */
    final AtomicLong crossings = new AtomicLong();

    private @Nullable Worker worker;
    private boolean interrupted;

    Job(Supplier<T> work) {
      super(work::get);
    }

    @Override
    public void run() {
      Worker current = (Worker) Thread.currentThread();
      current.crossings = crossings;
      runOn(current);
      try {
        super.run();
      } finally {
        runOn(null);
      }
    }

    private synchronized void runOn(@Nullable Worker next) {
      worker = next;
      if (interrupted) {
        interrupt();
      }
    }

    synchronized void interrupt() {
      interrupted = true;
      if (worker != null) {
        worker.interrupt();
      }
    }

    synchronized StackTraceElement[] stack() {
      return worker == null ? new StackTraceElement[0] : worker.getStackTrace();
    }
  }

  /** A device supervises every tick, and starting a thread takes longer than most of those. */
  private static final Executor WORKERS = Executors.newCachedThreadPool(Worker::new);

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
    // Work within supervised work, such as a twin's within a run, is watched already.
    if (limit.isZero() || Thread.currentThread() instanceof Worker) {
      return work.get();
    }
    Job<T> job = new Job<>(work);
    WORKERS.execute(job);
    try {
      return watch(job);
    } catch (ExecutionException e) {
      throw Threads.unwrap(e);
    }
  }

  private <T> T watch(Job<T> job) throws ExecutionException {
    long seen = 0;
    Deadline overdue = Deadline.in(limit);
    boolean interrupted = false;
    while (true) {
      try {
        return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        job.interrupt();
        interrupted = true;
      } catch (TimeoutException stillWorking) {
        long count = job.crossings.get();
        if (count != seen || count % 2 == 0) {
          seen = count;
          overdue = Deadline.in(limit);
        } else if ((interrupted || overdue.hasPassed())
            && job.crossings.compareAndSet(count, ABANDONED)) {
          String where = PluginErrors.origin(job.stack());
          job.interrupt();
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
