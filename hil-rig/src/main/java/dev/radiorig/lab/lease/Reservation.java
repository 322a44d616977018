package dev.radiorig.lab.lease;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.DeviceStatus;
import dev.radiorig.lab.DuplicateIds;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.link.BrokerBridge;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.node.Algorithm;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The devices of one run: found, leased, checked and flashed. Closing it frees them. */
public final class Reservation implements AutoCloseable {
  private static final Duration SECOND_ANSWER = Duration.ofMillis(500);

  private final Lab lab;
  private final NodeImages images;
  private final Placement placement;
  private final String run;
  private final Duration timeout;
  private final DeviceClient client;
  private final HeldLeases leases;
  private final Map<Integer, Address> addresses = new TreeMap<>();
  private final Map<String, Reply.Info> infos = new TreeMap<>();

  private @Nullable VirtualHost virtualHost;

  public Reservation(Lab lab, NodeImages images, Placement placement, String run) {
    this.lab = lab;
    this.images = images;
    this.placement = placement;
    this.run = run;
    Map<Integer, String> named = new TreeMap<>(placement.targets());
    named.values().removeIf(Placement.ANY::equals);
    addresses.putAll(lab.locate(named));
    if (Set.copyOf(addresses.values()).size() < addresses.size()) {
      throw new InputException(
          "two nodes cannot share a device, but these are not all different: "
              + Text.some(named.values()));
    }
    // A request and its reply may each be behind a repeat of the one before.
    Duration slack =
        lab.transferTime(5 * Math.max(images.messageBytes(), images.imageBytes()))
            .truncatedTo(ChronoUnit.SECONDS);
    timeout = lab.access().timeout().plus(slack);
    client = lab.client(run, timeout);
    leases = new HeldLeases(client, run, slack);
  }

  /** How long a device of this run may take to answer. */
  public Duration timeout() {
    return timeout;
  }

  /** Gives nodes their devices. */
  public void bind(Algorithm algorithm) {
    leaseAll(addresses.values().stream().map(Address::device).collect(Collectors.toSet()));
    addresses.values().forEach(this::requireSlot);
    if (placement.useFree() || placement.targets().containsValue(Placement.ANY)) {
      bindFree();
    }
    Set<String> local = lab.keepOnly(infos.keySet());
    if (placement.medium() != null) {
      BrokerBridge.open(local, lab.switchboard(), lab.broker().connect(true));
    }
    if (placement.virtualOverMqtt()) {
      hostTheRest(algorithm);
    }
  }

  private void leaseAll(Set<String> devices) {
    leases
        .request(devices)
        .forEach(
            (device, info) -> {
              if (!leases.isOurs(info)) {
                Reply.Holder holder =
                    requireNonNullElse(info.lease(), new Reply.Holder("unknown", "nobody"));
                throw new LabException(
                    "connect: device "
                        + device
                        + " is busy: "
                        + Text.excerpt(holder.holder() + " holds it for run " + holder.run(), 200));
              }
              if (!canRun(info)) {
                Integer version = info.algorithms().get(images.algorithm());
                throw new LabException(
                    "connect: device "
                        + device
                        + (version == null
                            ? " does not have the algorithm "
                            : " has version " + version + " of ")
                        + images.algorithm()
                        + ", and the rig has version "
                        + images.version()
                        + "; give both the same jar");
              }
              infos.put(device, info);
            });
  }

  private boolean canRun(Reply.Info info) {
    return Objects.equals(info.algorithms().get(images.algorithm()), images.version());
  }

  private void requireSlot(Address address) {
    int slots = requireNonNull(infos.get(address.device())).slots();
    if (address.slot() >= slots) {
      throw new LabException(
          "connect: there is no device "
              + address
              + ", since "
              + address.device()
              + " has "
              + Text.count(slots, "slot"));
    }
  }

  private void bindFree() {
    List<Integer> needy =
        placement.targets().keySet().stream()
            .filter(node -> !addresses.containsKey(node))
            .sorted()
            .toList();
    Deque<Integer> waiting = new ArrayDeque<>(needy);
    if (placement.useFree()) {
      unboundNodes().filter(node -> !placement.targets().containsKey(node)).forEach(waiting::add);
    }
    List<DeviceStatus> pool =
        lab.survey().stream().filter(seen -> lab.access().isInPool(seen.id())).toList();
    Set<Address> taken = Set.copyOf(addresses.values());
    for (DeviceStatus seen : pool) {
      if (!waiting.isEmpty() && (infos.containsKey(seen.id()) || tryToLease(seen))) {
        IntStream.range(0, requireNonNull(seen.info()).slots())
            .mapToObj(slot -> new Address(seen.id(), slot))
            .filter(address -> !taken.contains(address))
            .limit(waiting.size())
            .forEachOrdered(address -> addresses.put(waiting.remove(), address));
      }
    }
    List<String> others =
        pool.stream().filter(seen -> !infos.containsKey(seen.id())).map(this::whyNot).toList();
    if (!waiting.isEmpty() && !lab.access().pool().isEmpty()) {
      others.forEach(other -> lab.feedback().notice("not used: " + other));
    }
    if (addresses.isEmpty() || !addresses.keySet().containsAll(needy)) {
      throw new LabException(
          "connect: too few devices are free"
              + (others.isEmpty() ? "; 'rig devices' lists them" : ": " + Text.some(others)));
    }
  }

  private boolean tryToLease(DeviceStatus seen) {
    if (seen.isFree() && canRun(requireNonNull(seen.info()))) {
      leases.request(List.of(seen.id())).entrySet().stream()
          .filter(entry -> leases.isOurs(entry.getValue()))
          .forEach(entry -> infos.put(entry.getKey(), entry.getValue()));
    }
    return infos.containsKey(seen.id());
  }

  private String whyNot(DeviceStatus seen) {
    Reply.Info info = seen.info();
    if (info == null || seen.problem() != null) {
      return seen.id() + " (" + seen.problem() + ")";
    }
    return seen.id()
        + (canRun(info)
            ? " is held by "
                + (info.lease() == null ? "another run" : Text.excerpt(info.lease().holder(), 100))
            : " lacks this version of " + images.algorithm());
  }

  private IntStream unboundNodes() {
    return IntStream.range(0, images.labels().size()).filter(node -> !addresses.containsKey(node));
  }

  private void hostTheRest(Algorithm algorithm) {
    int[] nodes = unboundNodes().toArray();
    if (nodes.length == 0) {
      return;
    }
    virtualHost = VirtualHost.start(lab, run, nodes.length, algorithm);
    String id = virtualHost.id();
    leases.request(List.of(id));
    for (int slot = 0; slot < nodes.length; slot++) {
      addresses.put(nodes[slot], new Address(id, slot));
    }
  }

  /** Flashes all devices in parallel, and returns when each has read back exactly its image. */
  public void flash() {
    Map<Address, Image> wantedImages = new LinkedHashMap<>();
    addresses.forEach((node, address) -> wantedImages.put(address, images.imageOf(node)));
    new Flasher(client, wantedImages).flash();
    refuseDuplicates();
  }

  /**
   * Refuses to go on if two devices have answered under one id. A device that rebooted between two
   * copies of a request looks like two, but only once.
   */
  public void refuseDuplicates() {
    DuplicateIds duplicates = lab.duplicates();
    List<String> suspects = infos.keySet().stream().filter(duplicates::acquit).toList();
    if (!suspects.isEmpty()) {
      suspects.forEach(device -> client.tell(device, new Request.Hello()));
      Deadline.in(SECOND_ANSWER).await();
      suspects.stream()
          .filter(duplicates::contains)
          .findFirst()
          .ifPresent(
              device -> {
                throw new LabException(
                    "two devices have the id " + device + "; give each its own --device-id");
              });
    }
  }

  /** Every node that is outside the medium, virtual ones on the broker included. */
  public Map<Integer, Address> addresses() {
    return addresses;
  }

  /** The nodes that are on real devices. */
  public Map<Integer, Address> devices() {
    Map<Integer, Address> real = new TreeMap<>(addresses);
    real.values().removeIf(address -> !infos.containsKey(address.device()));
    return real;
  }

  /** What the real devices said of themselves. */
  public Map<String, Reply.Info> infos() {
    return infos;
  }

  @Override
  public void close() {
    leases.close();
    client.close();
    if (virtualHost != null) {
      virtualHost.close();
    }
  }
}
