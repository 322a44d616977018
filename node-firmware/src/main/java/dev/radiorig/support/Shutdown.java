package dev.radiorig.support;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** Work to be done when the process is asked to end, for which libraries' own hooks can wait. */
public final class Shutdown {
  private static final List<CompletableFuture<?>> PENDING = new CopyOnWriteArrayList<>();

  private Shutdown() {}

  public static void onRequest(Runnable cleanUp) {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    PENDING.add(done);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  try {
                    cleanUp.run();
                  } finally {
                    done.complete(true);
                  }
                }));
  }

  /** Only for another shutdown hook. */
  public static void awaitCleanUp() {
    PENDING.forEach(CompletableFuture::join);
  }
}
