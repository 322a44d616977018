package dev.radiorig.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.radiorig.link.Link;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Request;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RequestQueueTest {
  @Test
  void copiesOfARequestThatIsUnderWayCostTheDeviceNothing() {
    CompletableFuture<Boolean> storeIsDone = new CompletableFuture<>();
    List<Long> carriedOut = new CopyOnWriteArrayList<>();
    RequestQueue queue =
        new RequestQueue(
            requests -> {
              storeIsDone.join();
              requests.forEach(request -> carriedOut.add(request.seq()));
              return List.of();
            });
    Link link = packet -> {};
    LongStream.of(1, 1, 1, 2, 1, 2, 3)
        .forEach(
            seq -> queue.submit(List.of(Envelope.of("run", 0, seq, new Request.Read())), link));
    storeIsDone.complete(true);
    await().until(() -> carriedOut.contains(3L));
    assertThat(carriedOut).containsExactly(1L, 2L, 3L);
  }
}
