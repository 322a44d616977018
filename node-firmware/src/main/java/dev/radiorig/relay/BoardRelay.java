package dev.radiorig.relay;

import dev.radiorig.link.PortPatterns;
import dev.radiorig.support.Clock;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Watches the ports that the user named, and gives each board that answers on one a connection of
 * its own. So the broker holds it to the rules for its id, and shows it as offline when it is gone.
 */
public final class BoardRelay implements AutoCloseable {
  private static final Duration SCAN_PERIOD = Duration.ofMillis(200);

  private final PortPatterns patterns = new PortPatterns();
  private final int baud;
  private final Function<String, BrokerAccess> accessById;
  private final Clock clock;
  private final Consumer<String> console;
  private final List<RelayedPort> ports = new ArrayList<>();
  private Set<String> reported = Set.of();
  private @Nullable Thread scanner;
  private boolean closed;

  /**
   * Does nothing until it is {@linkplain #open opened}.
   *
   * @param accessById may throw an {@link InputException}, and is then asked again later
   */
  public BoardRelay(
      List<String> pathsOrPatterns,
      int baud,
      Function<String, BrokerAccess> accessById,
      Clock clock,
      Consumer<String> console) {
    if (baud < 1) {
      throw new InputException("a baud rate must be positive, not " + baud);
    }
    patterns.addAll(pathsOrPatterns);
    this.baud = baud;
    this.accessById = accessById;
    this.clock = clock;
    this.console = console;
  }

  public synchronized void open() {
    scan();
    scanner = Threads.repeat("relay", SCAN_PERIOD, this::scan);
  }

  private synchronized void scan() {
    if (closed) {
      return;
    }
    closeUnplugged();
    Set<String> problems = new HashSet<>();
    patterns.unmatched().forEach(pattern -> problems.add("no serial port matches " + pattern));
    patterns.ports().forEach(path -> openIfNew(path).ifPresent(problems::add));
    ports.forEach(port -> followBoard(port).ifPresent(problems::add));
    problems.stream()
        .filter(problem -> !reported.contains(problem))
        .forEach(problem -> console.accept(problem + " (trying again)"));
    reported = problems;
  }

  private void closeUnplugged() {
    for (RelayedPort port : List.copyOf(ports)) {
      if (!port.isPluggedIn()) {
        console.accept(port.path() + " was unplugged");
        port.close();
        ports.remove(port);
      }
    }
  }

  /** Returns the problem, if there is one. */
  private Optional<String> openIfNew(String path) {
    if (ports.stream()
        .anyMatch(port -> port.path().equals(path) || PortPatterns.isSamePort(port.path(), path))) {
      return Optional.empty();
    }
    try {
      ports.add(new RelayedPort(path, baud, clock, console));
      console.accept("listening on " + path);
      return Optional.empty();
    } catch (LabException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** Makes the port's connection fit the board that is there now. Returns the problem, if any. */
  private Optional<String> followBoard(RelayedPort port) {
    Optional<String> id = port.findBoard();
    if (id.isPresent() && id.equals(port.connectedId())) {
      return port.explainSilence().map(cause -> id.get() + ": " + cause);
    }
    port.disconnect();
    if (id.isPresent()) {
      return connect(port, id.get());
    }
    String cause = port.explainSilence().orElse("is its firmware running, at " + baud + " baud?");
    return Optional.of("no board answers on " + port.path() + "; " + cause)
        .filter(problem -> port.isQuiet());
  }

  private Optional<String> connect(RelayedPort port, String id) {
    for (RelayedPort other : ports) {
      if (other.connectedId().equals(Optional.of(id))) {
        return Optional.of(
            "the boards on " + other.path() + " and " + port.path() + " both have the id " + id);
      }
    }
    try {
      BrokerAccess broker = accessById.apply(Topics.requireId(id));
      console.accept(id + " is on " + port.path());
      port.connect(id, broker);
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of("the board on " + port.path() + " is left out: " + e.getMessage());
    }
  }

  @Override
  public synchronized void close() {
    if (scanner != null) {
      scanner.interrupt();
    }
    closed = true;
    ports.forEach(RelayedPort::close);
    ports.clear();
  }
}
