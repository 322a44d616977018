package dev.radiorig.lab;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.radiorig.broker.EmbeddedBroker;
import dev.radiorig.device.Rehearsal;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An open session with the lab. The broker and the ports are opened when they are first needed. */
public final class Lab implements AutoCloseable {

  private static final Duration POLL = Duration.ofMillis(10);
  private static final Duration SECOND_ANSWER = Duration.ofMillis(300);

  /** For a device that is announced, but may have just booted or just lost its power. */
  private static final Duration FIRST_ANSWER = Duration.ofSeconds(10);

  /** Long enough for a device to retry its broker, or to answer on a port that was just opened. */
  private static final Duration DISCOVERY = Duration.ofSeconds(3);

  private final LabAccess access;
  private final Feedback feedback;
  private final Switchboard switchboard = new Switchboard();
  private final Directory directory = new Directory(switchboard);
  private final SerialPorts ports;
  private @Nullable EmbeddedBroker embedded;
  private @Nullable MqttConnection connection;
  private @Nullable BrokerAccess broker;

  public Lab(LabAccess access, Feedback feedback) {
    this.access = access;
    this.feedback = feedback;
    ports = new SerialPorts(switchboard, access.baud());
  }

  public LabAccess access() {
    return access;
  }

  public Switchboard switchboard() {
    return switchboard;
  }

  /** The connection, if one has been made. */
  public @Nullable MqttConnection connection() {
    return connection;
  }

  /** The broker of {@link #connect}. */
  public BrokerAccess broker() {
    return requireNonNull(broker);
  }

  /**
   * Connects to the broker, unless that is done.
   *
   * @param forOthers whether other processes must find it. Without a named broker they look on this
   *     machine's standard port, so the embedded one goes there if nothing else has.
   */
  public MqttConnection connect(boolean forOthers) {
    if (connection == null) {
      Rehearsal.inBackground();
      broker = access.broker() == null ? localBroker(forOthers) : access.broker();
      MqttConnection fresh = new MqttConnection(broker, null, switchboard);
      fresh.subscribe(List.of(Topics.ANY_PRESENCE), directory::onPresence);
      try {
        fresh.connect();
      } catch (LabException e) {
        throw new LabException("connect: " + e.getMessage(), e);
      }
      directory.expectPresences(embedded == null ? Duration.ZERO : DISCOVERY);
      connection = fresh;
    }
    return connection;
  }

  private BrokerAccess localBroker(boolean forOthers) {
    if (forOthers && isTaken(BrokerAccess.DEFAULT_PORT)) {
      feedback.notice(
          "no --broker given: using the one on this machine. If another rig started it, it ends"
              + " with that rig; 'rig broker' gives a lasting one");
      return BrokerAccess.anonymous(EmbeddedBroker.LOOPBACK);
    }
    feedback.progress("starting the embedded broker");
    embedded = EmbeddedBroker.onLoopback(forOthers ? BrokerAccess.DEFAULT_PORT : 0);
    if (forOthers) {
      feedback.notice(
          "no --broker given: started the embedded one on "
              + embedded.uri()
              + ", for devices on this machine");
    }
    return BrokerAccess.anonymous(embedded.uri());
  }

  private static boolean isTaken(int port) {
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return false;
    } catch (IOException taken) {
      return true;
    }
  }

  /** A user who allows serial ports and names no broker means those ports alone. */
  private boolean isSerialOnly() {
    return access.broker() == null && !access.serialPorts().isEmpty();
  }

  DeviceClient client(String run) {
    return client(run, access.timeout());
  }

  DeviceClient client(String run, Duration timeout) {
    return new DeviceClient(switchboard, run, timeout, this::absence, feedback);
  }

  private String absence(String device) {
    if (ports.paths().containsKey(device)) {
      return "on " + ports.paths().get(device);
    }
    return connection == null
        ? "it is on none of the allowed serial ports"
            + ports.problems().stream().map(problem -> "; " + problem).collect(joining())
        : directory.absence(device);
  }

  /**
   * Finds the way to each target, an id or {@code serial:PATH}. Only a named port must answer here.
   */
  public Map<String, Address> locate(Collection<String> targets) {
    Map<String, Address> addresses = new LinkedHashMap<>();
    List<String> paths =
        targets.stream()
            .filter(target -> target.startsWith(Placement.SERIAL))
            .map(target -> target.substring(Placement.SERIAL.length()))
            .toList();
    ports.allow(paths);
    for (String path : paths) {
      feedback.progress("connect: asking " + path);
      waitUntil(access.timeout(), () -> ports.deviceOn(path).isPresent());
      addresses.put(
          Placement.SERIAL + path,
          new Address(
              ports
                  .deviceOn(path)
                  .orElseThrow(
                      () ->
                          new LabException(
                              "connect: "
                                  + ports.silence(path)
                                  + " Waited "
                                  + Durations.format(access.timeout()))),
              0));
    }
    targets.stream()
        .filter(target -> !target.startsWith(Placement.SERIAL))
        .forEach(target -> addresses.put(target, Address.parse(target)));
    reach(addresses.values().stream().map(Address::device).collect(Collectors.toSet()));
    return addresses;
  }

  private void reach(Set<String> devices) {
    if (!devices.stream().allMatch(switchboard::hasRoute)) {
      ports.allow(access.serialPorts());
      waitUntil(
          DISCOVERY, () -> ports.isSettled() || devices.stream().allMatch(switchboard::hasRoute));
    }
    List<String> elsewhere =
        devices.stream().filter(device -> !switchboard.hasRoute(device)).toList();
    if (!elsewhere.isEmpty() && !isSerialOnly()) {
      switchboard.routeThrough(connect(true), elsewhere);
    }
  }

  /** Asks every device on the allowed ports and the broker who it is. */
  public List<Sighting> survey() {
    feedback.progress("looking for devices");
    ports.allow(access.serialPorts());
    if (!isSerialOnly()) {
      connect(true);
    }
    waitUntil(DISCOVERY, () -> ports.isSettled() && directory.isSettled());
    Set<String> ids = new TreeSet<>(ports.paths().keySet());
    directory.known().stream().filter(id -> !VirtualHost.isOne(id)).forEach(ids::add);
    ids.addAll(access.pool());
    List<Address> reachable =
        ids.stream()
            .filter(id -> directory.isOnline(id) || ports.paths().containsKey(id))
            .map(id -> new Address(id, 0))
            .toList();
    reach(reachable.stream().map(Address::device).collect(Collectors.toSet()));
    try (DeviceClient client = client(RunIds.next())) {
      // The first exchange warms both ends up, and the pause lets a second device with the same id
      // be heard.
      Duration limit = Collections.min(List.of(FIRST_ANSWER, access.timeout()));
      Set<Address> answering =
          client.gather("connect", reachable, address -> new Request.Hello(), limit).keySet();
      Deadline.in(SECOND_ANSWER).await();
      Map<Address, DeviceClient.Timed> answers =
          client.gather("connect", answering, address -> new Request.Hello(), limit);
      return ids.stream().map(id -> sighting(id, answers.get(new Address(id, 0)))).toList();
    }
  }

  private Sighting sighting(String id, DeviceClient.@Nullable Timed answer) {
    if (answer != null && answer.reply() instanceof Reply.Info info) {
      return new Sighting(
          id,
          linkOf(id),
          info,
          answer.roundTrip(),
          directory.duplicates().contains(id) ? "two devices have this id" : null);
    }
    return new Sighting(id, linkOf(id), null, Duration.ZERO, "no answer: " + absence(id));
  }

  public String linkOf(String device) {
    return Optional.ofNullable(ports.paths().get(device))
        .map(path -> Placement.SERIAL + path)
        .orElse("mqtt");
  }

  /** What is wrong with each allowed port that has no device. */
  public List<String> portProblems() {
    return ports.problems();
  }

  Feedback feedback() {
    return feedback;
  }

  SerialPorts ports() {
    return ports;
  }

  Directory directory() {
    return directory;
  }

  private static void waitUntil(Duration limit, BooleanSupplier condition) {
    Deadline deadline = Deadline.in(limit);
    while (!condition.getAsBoolean() && !deadline.hasPassed()) {
      Deadline.in(POLL).await();
    }
  }

  @Override
  public void close() {
    ports.close();
    if (connection != null) {
      connection.close();
    }
    if (embedded != null) {
      embedded.close();
    }
  }
}
