package dev.radiorig.lab.lease;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.LinkLimits;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.node.Algorithm;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The devices of one run: found, leased, checked and flashed. Closing it frees them. */
public final class Reservation implements AutoCloseable {
  private static final Duration SECOND_ANSWER = Duration.ofMillis(500);

  /** A lease's renewal, and the envelopes of an exchange that it delays. */
  private static final int BYTES_BESIDE_MESSAGES = 2_000;

  private final Lab lab;
  private final Experiment experiment;
  private final Placement placement;
  private final String run;
  private final Map<Integer, Address> named;
  private final Duration timeout;
  private final long exchangeBytes;
  private final DeviceClient client;
  private final HeldLeases leases;
  private final HangWatch hangs;
  private final DeviceNeeds needs;
  private final DevicePicker picker;
  private final Consumer<Inbound> repairer = this::repair;
  private final Map<Integer, Address> addresses = new TreeMap<>();
  private NodeImages images;
  private volatile @Nullable Flasher flasher;
  private @Nullable VirtualHost virtualHost;

  /** Opens the links to the named devices, and takes none yet. */
  public Reservation(Lab lab, Experiment experiment, Placement placement, String run) {
    this.lab = lab;
    this.experiment = experiment;
    this.placement = placement;
    this.run = run;
    images = experiment.images();
    images.requireFitsInPackets();
    Map<Integer, String> targets = new TreeMap<>(placement.targets());
    targets.values().removeIf(Placement.ANY::equals);
    named = lab.locate(targets);
    if (Set.copyOf(named.values()).size() < named.size()) {
      throw new InputException(
          "two nodes cannot share a device, but these are not all different: "
              + Text.some(targets.values()));
    }
    long largest = Math.max(images.messageBytes(), images.imageBytes());
    exchangeBytes = 2 * largest + BYTES_BESIDE_MESSAGES;
    // A request and its reply may each be behind a repeat of the one before.
    Duration slack = lab.transferTime(5 * largest).truncatedTo(ChronoUnit.SECONDS);
    timeout = lab.access().timeout().plus(slack);
    client = lab.client(run, timeout);
    leases = new HeldLeases(client, run, slack);
    hangs = new HangWatch(lab, leases::devices, slack);
    needs = new DeviceNeeds(experiment);
    picker = new DevicePicker(lab, leases, needs);
    lab.switchboard().listen(repairer);
  }

  /** Gives nodes their devices. */
  public void bind() {
    IntFunction<String> nodeName = experiment.graph()::name;
    picker.take(named, nodeName);
    List<Integer> needy = unboundNodes().stream().filter(placement.targets()::containsKey).toList();
    if (placement.useFree() || !needy.isEmpty()) {
      picker.takeFree(
          needy,
          placement.useFree()
              ? unboundNodes().stream()
                  .filter(node -> !placement.targets().containsKey(node))
                  .toList()
              : List.of());
    }
    if (placement.program() != null) {
      String target = LinkKind.PROGRAM.target(placement.program());
      Map<Integer, String> programs = new TreeMap<>();
      unboundNodes().forEach(node -> programs.put(node, target));
      picker.take(lab.locate(programs), nodeName);
    }
    addresses.putAll(picker.addresses());
    images = needs.experiment().images();
    infos().forEach((device, info) -> lab.switchboard().limit(device, limitsOf(device, info)));
    Algorithm implementation = experiment.algorithm().implementation();
    if (placement.virtualOverMqtt() && implementation != null) {
      hostTheRest(implementation);
    }
  }

  private LinkLimits limitsOf(String device, Reply.Info info) {
    return new LinkLimits(
        Math.min(
            Codec.MAX_PACKET_BYTES, requireNonNullElse(info.maxPacket(), Codec.MAX_PACKET_BYTES)),
        lab.transferTime(device, exchangeBytes).toMillis());
  }

  private List<Integer> unboundNodes() {
    return IntStream.range(0, experiment.graph().size())
        .boxed()
        .filter(node -> !picker.addresses().containsKey(node))
        .toList();
  }

  private void hostTheRest(Algorithm algorithm) {
    List<Integer> nodes = unboundNodes();
    if (nodes.isEmpty()) {
      return;
    }
    virtualHost = VirtualHost.start(lab, run, nodes.size(), algorithm);
    String id = virtualHost.id();
    leases.request(List.of(id));
    for (int slot = 0; slot < nodes.size(); slot++) {
      addresses.put(nodes.get(slot), new Address(id, slot));
    }
  }

  /** Flashes all devices in parallel, and returns when each has read back exactly its image. */
  public void flash() {
    Map<Address, Image> wanted = new LinkedHashMap<>();
    addresses.forEach((node, address) -> wanted.put(address, images.imageOf(node)));
    Flasher fresh = new Flasher(client, wanted);
    fresh.flash();
    flasher = fresh;
    refuseDuplicates();
  }

  /** Gives a device that has rebooted what only the rig can: its lease and its image. */
  private void repair(Inbound inbound) {
    if (!(inbound instanceof Inbound.Mail mail
        && mail.envelope().run().equals(run)
        && mail.envelope().body() instanceof Reply.Refused refused)) {
      return;
    }
    Flasher flashed = flasher;
    // After a gap, the answer to a renewal also tells whether the firmware was restarted.
    if (refused.is(Reply.Refused.UNLEASED) || refused.is(Reply.Refused.LOST)) {
      if (mail.envelope().seq() > 0) {
        leases.renew(mail.device());
      }
    } else if (refused.is(Reply.Refused.STORE) && refused.chained() && flashed != null) {
      flashed.flashAgain(new Address(mail.device(), mail.envelope().slot()));
    }
  }

  /**
   * Refuses to go on if two devices have answered under one id. A device that rebooted between two
   * copies of a request looks like two, but only once.
   */
  public void refuseDuplicates() {
    List<String> suspects = infos().keySet().stream().filter(lab.duplicates()::acquit).toList();
    if (suspects.isEmpty()) {
      return;
    }
    suspects.forEach(device -> client.tell(new Address(device, 0), new Request.Hello()));
    Deadline.in(SECOND_ANSWER).await();
    for (String device : suspects) {
      if (lab.duplicates().contains(device)) {
        throw new LabException(
            "two devices have the id " + device + "; give each its own --device-id");
      }
    }
  }

  /** The experiment, with what the devices have announced of an algorithm that the rig lacks. */
  public Experiment experiment() {
    return needs.experiment();
  }

  /** What the nodes are flashed with. */
  public NodeImages images() {
    return images;
  }

  /** For the medium: every node that is outside it, virtual ones on the broker included. */
  public Binding binding() {
    Map<String, LinkLimits> limits = new TreeMap<>();
    infos().keySet().forEach(device -> limits.put(device, lab.switchboard().limitsOf(device)));
    return new Binding(run, addresses, timeout.toMillis(), placement.takeover(), limits, null);
  }

  /** For further requests under this run's leases. */
  public DeviceClient client() {
    return client;
  }

  /** The nodes that are on real devices. */
  public Map<Integer, Address> devices() {
    return picker.addresses();
  }

  /** What the real devices said of themselves. */
  public Map<String, Reply.Info> infos() {
    return picker.infos();
  }

  @Override
  public void close() {
    lab.switchboard().forget(repairer);
    hangs.close();
    leases.close();
    client.close();
    if (virtualHost != null) {
      virtualHost.close();
    }
  }
}
