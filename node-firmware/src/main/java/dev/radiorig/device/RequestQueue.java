package dev.radiorig.device;

import dev.radiorig.link.Link;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Request;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.UnaryOperator;

/**
 * Requests that wait for the device. A copy of one that is waiting or being carried out is dropped,
 * so asking again costs a slow device nothing.
 */
final class RequestQueue {
  private static final int MAX_PACKETS = 64;

  private static final long QUICK_NANOS = 20_000_000;

  private record Key(Link link, String run, int slot, long seq, Class<?> type) {
    static Key of(Link link, Envelope request) {
      return new Key(link, request.run(), request.slot(), request.seq(), request.body().getClass());
    }
  }

  private final UnaryOperator<List<Envelope>> device;
  private final Set<Key> pending = ConcurrentHashMap.newKeySet();
  private final Executor worker = Threads.oneAtATime("device", MAX_PACKETS);

  private volatile boolean wasQuick;

  RequestQueue(UnaryOperator<List<Envelope>> device) {
    this.device = device;
  }

  /**
   * The same, but ticks are carried out on the caller's thread while the device is idle and quick,
   * since a hand-over costs more than they do.
   */
  void submitOrServe(List<Envelope> requests, Link out) {
    if (wasQuick && pending.isEmpty() && areTicks(requests)) {
      serve(requests, out);
    } else {
      submit(requests, out);
    }
  }

  private static boolean areTicks(List<Envelope> requests) {
    for (Envelope request : requests) {
      if (!(request.body() instanceof Request.Tick || request.body() instanceof Request.Beat)) {
        return false;
      }
    }
    return true;
  }

  void submit(List<Envelope> requests, Link out) {
    List<Envelope> fresh =
        requests.stream().filter(request -> pending.add(Key.of(out, request))).toList();
    try {
      if (!fresh.isEmpty()) {
        worker.execute(() -> serve(fresh, out));
      }
    } catch (RejectedExecutionException flooded) {
      // To the sender that is a lost packet.
      forget(fresh, out);
    }
  }

  private void serve(List<Envelope> requests, Link out) {
    List<Envelope> replies;
    long begun = System.nanoTime();
    try {
      replies = device.apply(requests);
    } finally {
      wasQuick = System.nanoTime() - begun < QUICK_NANOS;
      if (!pending.isEmpty()) {
        forget(requests, out);
      }
    }
    out.send(replies);
  }

  private void forget(List<Envelope> requests, Link out) {
    requests.forEach(request -> pending.remove(Key.of(out, request)));
  }
}
