package dev.radiorig.lab.link;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.link.Link;
import dev.radiorig.link.SerialLink;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.FrameScanner;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The serial ports that the user allowed. Each is asked who is there, and asked again after a
 * replug, since ports renumber. No other port is ever opened.
 */
final class SerialConnector implements Connector {
  private static final Duration SCAN_PERIOD = Duration.ofMillis(200);

  private final class Probe implements FrameScanner.Leftovers {
    @Nullable SerialLink link;
    volatile @Nullable String device;
    @Nullable String problem;

    /** Noise may cause this too, so it is mentioned only if the device never answers. */
    volatile @Nullable String lastDamage;

    @Override
    public void onText(String line) {
      String sender = device;
      if (sender != null) {
        switchboard.deliver(new Inbound.ConsoleLine(sender, line));
      }
    }

    @Override
    public void onDamagedFrame(String damage) {
      lastDamage = damage;
      String sender = device;
      if (sender != null) {
        switchboard.deliver(new Inbound.Garbage(sender, damage));
      }
    }
  }

  private final LinkContext context;
  private final Switchboard switchboard;
  private final int baud;

  /**
   * A reply to an earlier session's greeting, still in the port's buffer, must not pass for an
   * answer.
   */
  private final Envelope greeting = Envelope.of(RunIds.next(), 0, 1, new Request.Hello());

  private final PortPatterns patterns = new PortPatterns();
  private final Map<String, Probe> probes = new TreeMap<>();
  private final Set<String> everSeen = new HashSet<>();
  private @Nullable Set<String> wanted;
  private @Nullable Thread scanner;

  SerialConnector(LinkContext context) {
    this.context = context;
    this.switchboard = context.switchboard();
    this.baud = context.baud();
  }

  @Override
  public List<Address> open(List<String> paths, Duration timeout) {
    allow(paths);
    return paths.stream().map(path -> new Address(awaitDeviceOn(path, timeout), 0)).toList();
  }

  private String awaitDeviceOn(String path, Duration timeout) {
    context.feedback().progress("connect: asking " + path);
    Deadline.in(timeout).awaitUntil(() -> deviceOn(path).isPresent());
    return deviceOn(path)
        .orElseThrow(
            () ->
                new LabException(
                    "connect: " + silence(path) + " Waited " + Durations.format(timeout)));
  }

  @Override
  public void reach(Set<String> devices) {
    search();
    Deadline.in(DISCOVERY)
        .awaitUntil(() -> isSettled() || devices.stream().allMatch(switchboard::hasRoute));
  }

  @Override
  public void search() {
    allow(context.serialPorts());
  }

  @Override
  public Set<String> known() {
    return paths().keySet();
  }

  @Override
  public Optional<String> linkOf(String device) {
    return Optional.ofNullable(paths().get(device)).map(LinkKind.SERIAL::target);
  }

  @Override
  public synchronized Optional<String> breachBy(String device) {
    return Optional.ofNullable(paths().get(device))
        .map(probes::get)
        .map(probe -> probe.link)
        .filter(link -> !link.hasBeenAcknowledged())
        .map(link -> "it sends frames, but has acknowledged none of the rig's");
  }

  @Override
  public Optional<String> explainSilence(String device) {
    String path = paths().get(device);
    if (path != null) {
      return Optional.of("on " + path + breachBy(device).map(breach -> "; " + breach).orElse(""));
    }
    return context.broker().connection() != null
        ? Optional.empty()
        : Optional.of(
            "it is on none of the allowed serial ports"
                + problems().stream().map(problem -> "; " + problem).collect(joining()));
  }

  @Override
  public synchronized Duration transferTime(long bytes) {
    return patterns.isEmpty() && context.serialPorts().isEmpty()
        ? Duration.ZERO
        : SerialLink.transferTime(bytes, baud);
  }

  private void allow(Collection<String> pathsOrPatterns) {
    synchronized (this) {
      if (!patterns.addAll(pathsOrPatterns)) {
        return;
      }
      if (scanner == null) {
        scanner = Threads.repeat("ports", SCAN_PERIOD, this::scan);
      }
    }
    scan();
  }

  /** The other ports are left to other users. A device counts even if it is unplugged just now. */
  @Override
  public synchronized Set<String> keepOnly(Set<String> devices) {
    wanted = devices.stream().filter(everSeen::contains).collect(Collectors.toUnmodifiableSet());
    return wanted;
  }

  private void scan() {
    List<SerialLink> unwanted = new ArrayList<>();
    synchronized (this) {
      probes.forEach(this::noticeUnplugged);
      boolean searching = wanted == null || !paths().keySet().containsAll(wanted);
      if (searching) {
        patterns.ports().forEach(this::ask);
      }
      for (Probe probe : probes.values()) {
        if (!searching
            && probe.link != null
            && !requireNonNull(wanted).contains(requireNonNullElse(probe.device, ""))) {
          unwanted.add(probe.link);
          probe.link = null;
          probe.device = null;
        }
      }
    }
    unwanted.forEach(SerialLink::close);
  }

  private void noticeUnplugged(String path, Probe probe) {
    if (probe.link != null && !probe.link.isOpen()) {
      if (probe.device != null) {
        switchboard.deliver(
            new Inbound.LinkChange(
                probe.device, false, "its serial port " + path + " was unplugged"));
      }
      probe.link = null;
      probe.device = null;
    }
  }

  private void ask(String path) {
    Probe probe = probes.computeIfAbsent(nameOf(path), fresh -> new Probe());
    try {
      if (probe.link == null) {
        probe.link =
            SerialLink.open(
                path,
                baud,
                SerialLink.End.RIG,
                (link, packet) -> receive(path, probe, link, packet),
                probe);
        probe.problem = null;
      }
      if (probe.device == null) {
        probe.link.send(List.of(greeting));
      }
    } catch (LabException e) {
      probe.problem = e.getMessage();
    }
  }

  /** The path under which a port is known, when a link and its target are both allowed. */
  private String nameOf(String path) {
    return probes.containsKey(path)
        ? path
        : probes.keySet().stream()
            .filter(known -> PortPatterns.isSamePort(known, path))
            .findFirst()
            .orElse(path);
  }

  private synchronized void receive(String path, Probe probe, Link link, byte[] packet) {
    if (probe.device != null) {
      switchboard.receive(probe.device, packet);
      return;
    }
    try {
      Envelope reply = Codec.decode(packet).get(0);
      if (reply.run().equals(greeting.run())
          && reply.body() instanceof Reply.Info info
          && Topics.isId(info.id())) {
        identify(path, probe, link, info.id());
      }
    } catch (WireException e) {
      probe.problem = "the device on " + path + " sent " + e.getMessage();
    }
  }

  private void identify(String path, Probe probe, Link link, String device) {
    String other = paths().get(device);
    if (other != null) {
      probe.problem = "the devices on " + other + " and " + path + " both have the id " + device;
    } else if (wanted == null || wanted.contains(device)) {
      probe.device = device;
      probe.problem = null;
      everSeen.add(device);
      switchboard.route(device, link);
      if (wanted != null) {
        switchboard.deliver(new Inbound.LinkChange(device, true, "it is back on " + path));
      }
    }
  }

  /** The port of each device that has answered. */
  private synchronized Map<String, String> paths() {
    Map<String, String> paths = new TreeMap<>();
    probes.forEach(
        (path, probe) ->
            Optional.ofNullable(probe.device).ifPresent(device -> paths.put(device, path)));
    return paths;
  }

  /** The device on a port, once it has answered; a port that cannot be used is an error. */
  private synchronized Optional<String> deviceOn(String path) {
    Probe probe = probes.getOrDefault(nameOf(path), new Probe());
    if (probe.problem != null) {
      throw probe.problem.contains(" is busy")
          ? LabException.busy("connect: " + probe.problem)
          : new LabException("connect: " + probe.problem);
    }
    return Optional.ofNullable(probe.device);
  }

  @Override
  public synchronized boolean isSettled() {
    return probes.values().stream()
        .allMatch(probe -> probe.device != null || probe.problem != null);
  }

  @Override
  public synchronized List<String> problems() {
    return Stream.concat(
            patterns.unmatched().map(pattern -> "no serial port matches " + pattern),
            probes.entrySet().stream()
                .filter(entry -> entry.getValue().device == null)
                .map(
                    entry -> requireNonNullElse(entry.getValue().problem, silence(entry.getKey()))))
        .toList();
  }

  private synchronized String silence(String path) {
    String damage = probes.getOrDefault(nameOf(path), new Probe()).lastDamage;
    if (damage != null) {
      return "the device on " + path + " sent no intact answer, but " + damage + ".";
    }
    return "no device answers on "
        + path
        + "; is the firmware running there with --serial, at "
        + baud
        + " baud?";
  }

  @Override
  public void close() {
    synchronized (this) {
      if (scanner != null) {
        scanner.interrupt();
      }
      wanted = Set.of();
    }
    scan();
  }
}
