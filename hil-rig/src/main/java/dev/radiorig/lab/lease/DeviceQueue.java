package dev.radiorig.lab.lease;

import static java.util.Objects.requireNonNull;

import dev.radiorig.json.Json;
import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LeaseHolder;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Waits until a run's devices are free. Waiting rigs tell each other of themselves on the broker,
 * and let those go first that came earlier and want the same devices.
 */
public final class DeviceQueue implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(400);

  /** A rig that has not repeated its ticket for this long is gone. */
  private static final Duration TICKET_LIFE = Duration.ofSeconds(3);

  /**
   * A rig's place in the queue.
   *
   * @param devices those that it waits for; empty for any
   */
  public record Ticket(int v, String id, String who, long sinceMillis, Set<String> devices) {
    public static Ticket draw(Placement placement) {
      Set<String> named = new TreeSet<>();
      if (!placement.picksFreeDevices()) {
        placement
            .targets()
            .values()
            .forEach(
                target ->
                    LinkKind.deviceOf(target)
                        .map(
                            device -> device instanceof Address address ? address.device() : target)
                        .ifPresent(named::add));
      }
      return new Ticket(
          Envelope.VERSION,
          RunIds.next(),
          LeaseHolder.now().who(),
          System.currentTimeMillis(),
          named);
    }

    boolean goesBefore(Ticket other) {
      boolean rivals =
          devices.isEmpty()
              || other.devices.isEmpty()
              || !Collections.disjoint(devices, other.devices);
      return rivals
          && (sinceMillis != other.sinceMillis
              ? sinceMillis < other.sinceMillis
              : id.compareTo(other.id) < 0);
    }
  }

  private final Lab lab;
  private final Placement placement;
  private final Ticket ticket;
  private final Map<Ticket, Deadline> earlier = new ConcurrentHashMap<>();
  private @Nullable Thread announcer;
  private Deadline othersHeard = Deadline.in(Duration.ZERO);

  public DeviceQueue(Lab lab, Placement placement, Ticket ticket) {
    this.lab = lab;
    this.placement = placement;
    this.ticket = ticket;
  }

  /** Returns when it is this rig's turn, and throws if the deadline comes first. */
  public void awaitTurn(Deadline deadline) {
    List<String> told = List.of();
    for (List<String> obstacles = obstacles();
        !obstacles.isEmpty() || !othersHeard.hasPassed();
        obstacles = obstacles()) {
      if (!obstacles.isEmpty() && deadline.hasPassed()) {
        throw new LabException(
            "the time given with --wait is over: " + String.join("; ", obstacles));
      }
      if (!obstacles.isEmpty() && !obstacles.equals(told)) {
        lab.feedback().notice("waiting: " + String.join("; ", obstacles));
        told = obstacles;
      }
      Deadline.in(POLL).await();
    }
  }

  private List<String> obstacles() {
    List<String> obstacles;
    try {
      obstacles = new ArrayList<>(busyDevices());
    } catch (LabException e) {
      if (!e.isBusy()) {
        throw e;
      }
      obstacles = new ArrayList<>(List.of(String.valueOf(e.getMessage())));
    }
    joinIfConnected();
    earlier.values().removeIf(Deadline::hasPassed);
    earlier.keySet().stream()
        .map(other -> Text.excerpt(other.who(), 100) + " is ahead in the queue")
        .sorted()
        .forEach(obstacles::add);
    return obstacles;
  }

  /** A device that is absent or unfit is no reason to wait; the run will say what is wrong. */
  private List<String> busyDevices() {
    Map<Integer, String> named = new TreeMap<>(placement.targets());
    named
        .values()
        .removeIf(target -> target.equals(Placement.ANY) || LinkKind.deviceOf(target).isEmpty());
    Set<Address> addresses =
        lab.locate(named).values().stream()
            .map(address -> new Address(address.device(), 0))
            .collect(Collectors.toSet());
    Map<String, Reply.Info> needed = new TreeMap<>();
    try (DeviceClient client = lab.client(RunIds.next())) {
      client
          .gather("connect", addresses, address -> new Request.Hello(), TICKET_LIFE)
          .forEach(
              (address, answer) -> {
                if (answer.reply() instanceof Reply.Info info) {
                  needed.put(address.device(), info);
                }
              });
    }
    if (placement.picksFreeDevices()) {
      Map<String, Reply.Info> pool = new TreeMap<>();
      lab.survey().stream()
          .filter(
              seen ->
                  seen.info() != null
                      && seen.problem() == null
                      && lab.access().isInPool(seen.id())
                      && !needed.containsKey(seen.id()))
          .forEach(seen -> pool.put(seen.id(), requireNonNull(seen.info())));
      int free =
          pool.values().stream()
              .filter(info -> info.lease() == null)
              .mapToInt(Reply.Info::slots)
              .sum();
      if (free < Math.max(1, Collections.frequency(placement.targets().values(), Placement.ANY))) {
        needed.putAll(pool);
      }
    }
    return needed.entrySet().stream()
        .filter(device -> device.getValue().lease() != null)
        .map(
            device ->
                device.getKey()
                    + " is held by "
                    + LeaseHolder.of(requireNonNull(device.getValue().lease())).describe())
        .toList();
  }

  private void joinIfConnected() {
    MqttConnection broker = lab.broker().connection();
    if (broker != null && announcer == null) {
      broker.subscribe(List.of(Topics.QUEUE), (topic, packet) -> note(packet));
      announcer =
          Threads.repeat("queue", POLL, () -> broker.link(Topics.QUEUE).send(Json.bytes(ticket)));
      othersHeard = Deadline.in(POLL.multipliedBy(2));
    }
  }

  private void note(byte[] packet) {
    try {
      Ticket other = Json.MAPPER.readValue(packet, Ticket.class);
      if (other != null && other.goesBefore(ticket)) {
        earlier.put(other, Deadline.in(TICKET_LIFE));
      }
    } catch (IOException notATicket) {
      // Nobody is known to wait, then.
    }
  }

  /** Gives the place up, once the run has its devices. */
  public void leave() {
    if (announcer != null) {
      announcer.interrupt();
    }
  }

  @Override
  public void close() {
    leave();
  }
}
