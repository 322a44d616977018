package dev.radiorig.lab;

import static java.util.Objects.requireNonNull;

import dev.radiorig.lab.link.Connector;
import dev.radiorig.lab.link.LabBroker;
import dev.radiorig.lab.link.LinkContext;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.link.SerialLink;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.RunIds;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An open session with the lab. Its links are opened when they are first needed. */
public final class Lab implements AutoCloseable {
  /** For a device that is announced, but may have just booted or just lost its power. */
  private static final Duration FIRST_ANSWER = Duration.ofSeconds(10);

  private final LabAccess access;
  private final Feedback feedback;
  private final Switchboard switchboard = new Switchboard();
  private final DuplicateIds duplicates = new DuplicateIds();
  private final LabBroker broker;
  private final Map<LinkKind, Connector> connectors = new EnumMap<>(LinkKind.class);

  public Lab(LabAccess access, Feedback feedback) {
    this.access = access;
    this.feedback = feedback;
    switchboard.listen(duplicates);
    broker = new LabBroker(access.broker(), switchboard, feedback);
    LinkContext context =
        new LinkContext(switchboard, broker, access.serialPorts(), access.baud(), feedback);
    for (LinkKind kind : LinkKind.values()) {
      connectors.put(kind, kind.connector(context));
    }
  }

  public LabAccess access() {
    return access;
  }

  public Feedback feedback() {
    return feedback;
  }

  public Switchboard switchboard() {
    return switchboard;
  }

  public LabBroker broker() {
    return broker;
  }

  public DuplicateIds duplicates() {
    return duplicates;
  }

  public DeviceClient client(String run) {
    return client(run, access.timeout());
  }

  public DeviceClient client(String run, Duration timeout) {
    return new DeviceClient(switchboard, run, timeout, this::explainSilence, feedback);
  }

  /** Finds the way to each target. A device that is named by its id need not answer yet. */
  public <K> Map<K, Address> locate(Map<K, String> targets) {
    Map<K, Address> addresses = new LinkedHashMap<>();
    connectors.forEach(
        (kind, connector) -> {
          Map<K, String> own = new LinkedHashMap<>(targets);
          own.values().removeIf(target -> LinkKind.of(target) != kind);
          Iterator<Address> found =
              connector
                  .open(own.values().stream().map(kind::location).toList(), access.timeout())
                  .iterator();
          own.keySet().forEach(key -> addresses.put(key, found.next()));
        });
    reach(addresses.values().stream().map(Address::device).toList());
    return addresses;
  }

  public Address locate(String target) {
    return requireNonNull(locate(Map.of(target, target)).get(target));
  }

  private void reach(Collection<String> devices) {
    for (Connector connector : connectors.values()) {
      Set<String> unrouted = new TreeSet<>(devices);
      unrouted.removeIf(switchboard::hasRoute);
      if (!unrouted.isEmpty()) {
        connector.reach(unrouted);
      }
    }
  }

  /** Asks every device that any link knows of who it is. */
  public List<DeviceStatus> survey() {
    feedback.progress("looking for devices");
    connectors.values().forEach(Connector::search);
    String run = RunIds.next();
    try (DeviceClient client = client(run)) {
      greetAsTheyTurnUp(client);
      Set<String> ids = known();
      List<String> present = present(ids);
      reach(present);
      Duration limit = Collections.min(List.of(FIRST_ANSWER, access.timeout()));
      Set<Address> answering =
          hello(client, present.stream().map(id -> new Address(id, 0)).toList(), limit).keySet();
      duplicates.lastChanceToAnswer(run).await();
      // One at a time, or each round trip would include the wait behind all the others.
      Map<Address, DeviceClient.Timed> answers = new HashMap<>();
      answering.forEach(address -> answers.putAll(hello(client, List.of(address), limit)));
      return ids.stream().map(id -> status(id, answers.get(new Address(id, 0)))).toList();
    }
  }

  /** So that the wait for further devices is also the wait for a second one with the same id. */
  private void greetAsTheyTurnUp(DeviceClient client) {
    Deadline discovery = Deadline.in(Connector.DISCOVERY);
    BooleanSupplier isOver =
        () -> discovery.hasPassed() || allConnectors().allMatch(Connector::isSettled);
    Set<String> greeted = new HashSet<>();
    while (!isOver.getAsBoolean()) {
      List<String> fresh = present(known()).stream().filter(greeted::add).toList();
      reach(fresh);
      fresh.forEach(id -> client.tell(new Address(id, 0), new Request.Hello()));
      discovery.awaitUntil(() -> isOver.getAsBoolean() || !greeted.containsAll(present(known())));
    }
  }

  private Set<String> known() {
    Set<String> ids = new TreeSet<>(access.pool());
    connectors.values().forEach(connector -> ids.addAll(connector.known()));
    ids.removeIf(Topics::isHostOfARun);
    return ids;
  }

  private List<String> present(Set<String> ids) {
    return ids.stream()
        .filter(id -> allConnectors().anyMatch(links -> links.isPresent(id)))
        .toList();
  }

  private static Map<Address, DeviceClient.Timed> hello(
      DeviceClient client, List<Address> devices, Duration limit) {
    return client.gather("connect", devices, address -> new Request.Hello(), limit);
  }

  private DeviceStatus status(String id, DeviceClient.@Nullable Timed answer) {
    if (answer != null && answer.reply() instanceof Reply.Info info) {
      return new DeviceStatus(
          id,
          linkOf(id),
          info,
          answer.roundTrip(),
          duplicates.contains(id) ? "two devices have this id" : info.problem());
    }
    return new DeviceStatus(
        id,
        linkOf(id),
        null,
        Duration.ZERO,
        "no answer: "
            + switchboard.explainSilence(id).orElseGet(() -> explainSilence(id))
            + switchboard.outputOf(id).asClause());
  }

  private Stream<Connector> allConnectors() {
    return connectors.values().stream();
  }

  public String linkOf(String device) {
    return allConnectors()
        .flatMap(links -> links.linkOf(device).stream())
        .findFirst()
        .orElseThrow();
  }

  /** The device's serial line, if it is on one. */
  public Optional<SerialLink> serialLineOf(String device) {
    return allConnectors().flatMap(links -> links.serialLineOf(device).stream()).findFirst();
  }

  private String explainSilence(String device) {
    return allConnectors()
        .flatMap(links -> links.explainSilence(device).stream())
        .findFirst()
        .orElse("no link leads to it");
  }

  /** How long this many bytes take on the slowest link in use. */
  public Duration transferTime(long bytes) {
    return Collections.max(allConnectors().map(links -> links.transferTime(bytes)).toList());
  }

  /** How long this many bytes take on a device's link. */
  public Duration transferTime(String device, long bytes) {
    return requireNonNull(connectors.get(LinkKind.of(linkOf(device)))).transferTime(bytes);
  }

  /** Lets go of all other devices, and returns those of these that only this process can reach. */
  public Set<String> keepOnly(Set<String> devices) {
    return allConnectors()
        .flatMap(links -> links.keepOnly(devices).stream())
        .collect(Collectors.toSet());
  }

  /** What is wrong with links that should have a device and have none. */
  public List<String> linkProblems() {
    return allConnectors().flatMap(links -> links.problems().stream()).toList();
  }

  @Override
  public void close() {
    connectors.values().forEach(Connector::close);
    broker.close();
  }
}
