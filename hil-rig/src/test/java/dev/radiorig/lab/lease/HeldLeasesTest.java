package dev.radiorig.lab.lease;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.device.Device;
import dev.radiorig.gpio.Pins;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.Threads;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class HeldLeasesTest {
  @Test
  void aRenewalThatIsUnderWayNeverFollowsTheRelease() throws InterruptedException {
    Device device = new Device("pi", 1, Map.of(), new MemoryStore(), Pins.NONE);
    List<String> sent = new CopyOnWriteArrayList<>();
    CompletableFuture<Boolean> renewing = new CompletableFuture<>();
    CompletableFuture<Boolean> proceed = new CompletableFuture<>();
    try (Lab lab = new Lab(LabAccess.through(null, Child.WAIT_LIMIT), Feedback.SILENT)) {
      lab.switchboard()
          .route(
              "pi",
              packet -> {
                Envelope request = TestDevice.decode(packet).get(0);
                if (request.seq() < 0) {
                  renewing.complete(true);
                  proceed.join();
                }
                sent.add(request.body().getClass().getSimpleName());
                device
                    .handle(List.of(request))
                    .forEach(reply -> lab.switchboard().receive("pi", Codec.encode(reply)));
              });
      HeldLeases leases = new HeldLeases(lab.client("run"), "run", Duration.ZERO);
      leases.request(List.of("pi"));
      renewing.join();
      Thread closing = Threads.start("closing", leases::close);
      Child.eventually(
          () -> assertThat(closing.getState()).isIn(Thread.State.BLOCKED, Thread.State.TERMINATED));
      proceed.complete(true);
      closing.join();
    }
    Child.eventually(() -> assertThat(sent).startsWith("Lease", "Lease").endsWith("Release"));
  }
}
