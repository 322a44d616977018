package dev.radiorig.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * What Ctrl-C does. It ends the rig at once, unless the command has devices to free, processes to
 * end or a folder to finish.
 */
final class CtrlC {
  private static final Duration CLEAN_UP = Duration.ofSeconds(8);

  private final Thread worker = Thread.currentThread();
  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
  private volatile boolean needsCleanUp;

  /** From now on the command is interrupted instead, and given some seconds to end. */
  void allowCleanUp() {
    needsCleanUp = true;
  }

  void commandFinished() {
    finished.complete(true);
  }

  /** To be run as a shutdown hook. */
  void onShutdown() {
    if (needsCleanUp && !finished.isDone()) {
      worker.interrupt();
      finished.completeOnTimeout(false, CLEAN_UP.toMillis(), TimeUnit.MILLISECONDS).join();
    }
  }
}
