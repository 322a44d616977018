package dev.radiorig.lab.link;

import static java.util.stream.Collectors.joining;

import dev.radiorig.link.Link;
import dev.radiorig.link.PortPatterns;
import dev.radiorig.link.SerialLink;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.SerialFrame;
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
 * Finds devices on the serial ports that the user allowed, and finds them again after a replug,
 * since ports renumber. No other port is ever opened.
 */
final class SerialConnector implements Connector {
  private static final Duration SCAN_PERIOD = Duration.ofMillis(200);

  private final LinkContext context;
  private final Switchboard switchboard;
  private final PortPatterns patterns = new PortPatterns();
  private final Map<String, SerialProbe> probes = new TreeMap<>();
  private final Set<String> everSeen = new HashSet<>();
  private @Nullable Set<String> wanted;
  private @Nullable Thread scanner;

  SerialConnector(LinkContext context) {
    this.context = context;
    this.switchboard = context.switchboard();
  }

  @Override
  public List<Address> open(List<String> paths, Duration timeout) {
    allow(paths);
    return paths.stream().map(path -> new Address(awaitDeviceOn(path, timeout), 0)).toList();
  }

  private String awaitDeviceOn(String path, Duration timeout) {
    context.feedback().progress("connect: asking " + path);
    SerialProbe probe = probeOf(path);
    try {
      Deadline.in(timeout).awaitUntil(probe::isSettled);
    } finally {
      probe.keepText();
    }
    return probe.device().orElseThrow(() -> failure(probe, timeout));
  }

  /** A port that cannot be used is not waited for. */
  private static LabException failure(SerialProbe probe, Duration timeout) {
    Optional<String> problem = probe.problem();
    String message = "connect: " + probe.explainAbsence();
    if (problem.isEmpty()) {
      return new LabException(
          message + (message.endsWith("?") ? "" : ".") + " Waited " + Durations.format(timeout));
    }
    return problem.get().contains(" is busy")
        ? LabException.busy(message)
        : new LabException(message);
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
  public synchronized Set<String> known() {
    return probes.values().stream()
        .flatMap(probe -> probe.device().stream())
        .collect(Collectors.toSet());
  }

  @Override
  public Optional<String> linkOf(String device) {
    return probeWith(device).map(probe -> LinkKind.SERIAL.target(probe.path()));
  }

  @Override
  public Optional<SerialLink> serialLineOf(String device) {
    return probeWith(device).flatMap(SerialProbe::link);
  }

  @Override
  public Optional<String> explainSilence(String device) {
    keepText();
    return probeWith(device)
        .map(probe -> "on " + probe.path() + probe.breach().map(breach -> "; " + breach).orElse(""))
        .or(
            () ->
                context.broker().connection() != null
                    ? Optional.empty()
                    : Optional.of(
                        "it is on none of the allowed serial ports"
                            + problems().stream()
                                .map(problem -> "; " + problem)
                                .collect(joining())));
  }

  @Override
  public synchronized Duration transferTime(long bytes) {
    return patterns.isEmpty() && context.serialPorts().isEmpty()
        ? Duration.ZERO
        : SerialLink.transferTime(bytes, context.baud(), smallestPart());
  }

  private int smallestPart() {
    return probes.values().stream()
        .flatMap(probe -> probe.link().stream())
        .mapToInt(SerialLink::partBytes)
        .min()
        .orElse(SerialFrame.MAX_DATA_BYTES);
  }

  private synchronized void keepText() {
    probes.values().forEach(SerialProbe::keepText);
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
      probes.values().forEach(SerialProbe::noticeUnplugged);
      Set<String> needed = wanted;
      if (needed == null || !known().containsAll(needed)) {
        patterns.ports().forEach(path -> probeOf(path).ask(path));
        if (needed != null) {
          // The missing device may be back on another port, and able only to say what ails it.
          keepText();
        }
      } else {
        probes.values().stream()
            .filter(probe -> probe.device().filter(needed::contains).isEmpty())
            .forEach(probe -> probe.letGo().ifPresent(unwanted::add));
      }
    }
    unwanted.forEach(SerialLink::close);
  }

  /** A port has one probe, also when a link to it and its own path are both allowed. */
  private synchronized SerialProbe probeOf(String path) {
    String name =
        probes.containsKey(path)
            ? path
            : probes.keySet().stream()
                .filter(known -> PortPatterns.isSamePort(known, path))
                .findFirst()
                .orElse(path);
    return probes.computeIfAbsent(
        name, fresh -> new SerialProbe(name, context.baud(), switchboard, this::admit));
  }

  private synchronized Optional<SerialProbe> probeWith(String device) {
    return probes.values().stream()
        .filter(probe -> probe.device().equals(Optional.of(device)))
        .findFirst();
  }

  private synchronized void admit(SerialProbe probe, Link link, Reply.Info info) {
    String device = info.id();
    SerialProbe other = probeWith(device).orElse(null);
    if (other != null) {
      probe.turnAway(
          "the devices on "
              + other.path()
              + " and "
              + probe.path()
              + " both have the id "
              + device);
    } else if (wanted == null || wanted.contains(device)) {
      switchboard.route(device, link);
      probe.admit(device);
      everSeen.add(device);
      if (wanted != null) {
        switchboard.deliver(new Inbound.LinkChange(device, true, "it is back on " + probe.path()));
      }
    }
  }

  @Override
  public synchronized boolean isSettled() {
    return probes.values().stream().allMatch(SerialProbe::isSettled);
  }

  @Override
  public synchronized List<String> problems() {
    return Stream.concat(
            patterns.unmatched().map(pattern -> "no serial port matches " + pattern),
            probes.values().stream()
                .filter(probe -> probe.device().isEmpty())
                .map(SerialProbe::explainAbsence))
        .toList();
  }

  @Override
  public void close() {
    synchronized (this) {
      if (scanner != null) {
        scanner.interrupt();
      }
      wanted = Set.of();
      probes.values().forEach(probe -> probe.untold().ifPresent(context.feedback()::notice));
    }
    scan();
  }
}
