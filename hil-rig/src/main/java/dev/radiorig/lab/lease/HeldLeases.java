package dev.radiorig.lab.lease;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
final class HeldLeases implements AutoCloseable {
  private static final Duration TERM = Duration.ofSeconds(10);
  private static final Duration RENEWAL = Duration.ofSeconds(1);
  private static final Duration FAREWELL = Duration.ofMillis(1500);

  private final DeviceClient client;
  private final String run;
  private final Request.Lease request;
  private final Set<Address> held = ConcurrentHashMap.newKeySet();
  private final Thread renewer;

  /** The term is longer by {@code slack}, for which a renewal may be stuck behind other packets. */
  HeldLeases(DeviceClient client, String run, Duration slack) {
    request = new Request.Lease(holder(), TERM.plus(slack).toMillis());
    this.client = client;
    this.run = run;
    renewer = Threads.repeat("lease", RENEWAL, this::renew);
  }

  private synchronized void renew() {
    held.forEach(address -> client.tell(address.device(), request));
  }

  /** No renewal follows this, so none can take a device again after its release. */
  private synchronized List<Address> stopRenewing() {
    renewer.interrupt();
    List<Address> last = List.copyOf(held);
    held.clear();
    return last;
  }

  private static String holder() {
    String host;
    try {
      host = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      host = requireNonNullElse(System.getenv("COMPUTERNAME"), System.getProperty("os.name"));
    }
    return System.getProperty("user.name") + "@" + host;
  }

  /** Asks for devices, and returns what each says of itself afterwards. */
  Map<String, Reply.Info> request(Collection<String> devices) {
    List<Address> addresses = devices.stream().map(device -> new Address(device, 0)).toList();
    held.addAll(addresses);
    Map<String, Reply.Info> infos = new TreeMap<>();
    client
        .call("connect", addresses, address -> request, Reply.Info.class)
        .forEach(
            (address, info) -> {
              infos.put(address.device(), info);
              if (!isOurs(info)) {
                held.remove(address);
              }
            });
    return infos;
  }

  boolean isOurs(Reply.Info info) {
    return info.lease() != null && info.lease().run().equals(run);
  }

  @Override
  public void close() {
    client.gather("release", stopRenewing(), address -> new Request.Release(), FAREWELL);
  }
}
