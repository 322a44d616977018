package dev.radiorig.lab.lease;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.LeaseHolder;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One run's hold on its devices, renewed in the background until it is closed. If the rig dies, the
 * leases run out by themselves.
 */
public final class HeldLeases implements AutoCloseable {
  private static final Duration TERM = Duration.ofSeconds(10);

  /** Seldom enough to leave a slow device time for its rounds. */
  static final Duration RENEWAL = Duration.ofMillis(2_500);

  private static final Duration FAREWELL = Duration.ofMillis(1_500);

  private final DeviceClient client;
  private final String run;
  private final Request.Lease request;
  private final Set<Address> held = ConcurrentHashMap.newKeySet();
  private final Thread renewer;

  /** The term is longer by {@code slack}, for which a renewal may be stuck behind other packets. */
  public HeldLeases(DeviceClient client, String run, Duration slack) {
    request = new Request.Lease(LeaseHolder.now().toLeaseText(), TERM.plus(slack).toMillis(), true);
    this.client = client;
    this.run = run;
    renewer =
        Threads.repeat("lease", RENEWAL, () -> held.forEach(address -> renew(address.device())));
  }

  /** Renews a lease now, if the run holds it. */
  synchronized void renew(String device) {
    Address address = new Address(device, 0);
    if (held.contains(address)) {
      client.tell(address, request);
    }
  }

  /** No renewal follows this, so none can take a device again after its release. */
  private synchronized List<Address> stopRenewing() {
    renewer.interrupt();
    List<Address> last = List.copyOf(held);
    held.clear();
    return last;
  }

  /** Asks for devices, and returns what each answers: its description, or a refusal. */
  public Map<String, Reply> request(Collection<String> devices) {
    List<Address> addresses = devices.stream().map(device -> new Address(device, 0)).toList();
    held.addAll(addresses);
    Map<String, Reply> replies = new TreeMap<>();
    client
        .ask("connect", addresses, address -> request)
        .forEach(
            (address, reply) -> {
              replies.put(address.device(), reply);
              if (!(reply instanceof Reply.Info info && isOurs(info))) {
                held.remove(address);
              }
            });
    return replies;
  }

  /** The devices that are held or being asked for. */
  List<String> devices() {
    return held.stream().map(Address::device).toList();
  }

  public boolean isOurs(Reply.Info info) {
    return info.lease() != null && info.lease().run().equals(run);
  }

  @Override
  public void close() {
    client.gather("release", stopRenewing(), address -> new Request.Release(), FAREWELL);
  }
}
