package dev.radiorig.device;

import dev.radiorig.link.Link;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.Envelope;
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

  private record Key(Link link, String run, int slot, long seq, Class<?> type) {
    static Key of(Link link, Envelope request) {
      return new Key(link, request.run(), request.slot(), request.seq(), request.body().getClass());
    }
  }

  private final UnaryOperator<List<Envelope>> device;
  private final Set<Key> pending = ConcurrentHashMap.newKeySet();
  private final Executor worker = Threads.oneAtATime("device", MAX_PACKETS);

  RequestQueue(UnaryOperator<List<Envelope>> device) {
    this.device = device;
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
    try {
      replies = device.apply(requests);
    } finally {
      forget(requests, out);
    }
    out.send(replies);
  }

  private void forget(List<Envelope> requests, Link out) {
    requests.forEach(request -> pending.remove(Key.of(out, request)));
  }
}
