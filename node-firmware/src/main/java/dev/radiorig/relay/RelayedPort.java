package dev.radiorig.relay;

import dev.radiorig.device.MqttEndpoint;
import dev.radiorig.link.Link;
import dev.radiorig.link.SerialLink;
import dev.radiorig.support.Clock;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.FrameScanner;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One open port: it finds out which board is there, and carries packets between that and the
 * broker. Only the relay's thread connects, disconnects and closes it.
 */
final class RelayedPort implements FrameScanner.NoiseListener, AutoCloseable {
  /** A board that is switched off behind its USB adapter shows only by not answering. */
  private static final Duration QUIET_BEFORE_GREETING = Duration.ofSeconds(5);

  private static final Duration QUIET_BEFORE_GONE = Duration.ofSeconds(20);

  private record Connection(String id, MqttEndpoint endpoint) {}

  private final String path;
  private final Clock clock;
  private final Consumer<String> console;
  private final Envelope greeting = Envelope.of(RunIds.next(), 0, 1, new Request.Hello());
  private final BoardLog log = new BoardLog(line -> out().send(List.of(line)));
  private final SerialLink line;
  private volatile Deadline greetingDue;
  private volatile Deadline goneAt;
  private volatile @Nullable BoardInfo info;
  private volatile @Nullable Connection connection;

  /** The run whose request to release is on its way to the board. */
  private volatile String releasing = "";

  RelayedPort(String path, int baud, Clock clock, Consumer<String> console) {
    this.path = path;
    this.clock = clock;
    this.console = console;
    greetingDue = clock.after(QUIET_BEFORE_GREETING);
    goneAt = clock.after(QUIET_BEFORE_GONE);
    line =
        SerialLink.open(path, baud, SerialLink.End.RIG, (link, packet) -> fromBoard(packet), this);
  }

  String path() {
    return path;
  }

  boolean isPluggedIn() {
    return line.isOpen();
  }

  /** Greets the board if it is unknown or has been quiet, and gives the id of one that answers. */
  Optional<String> findBoard() {
    if (clock.hasReached(goneAt)) {
      info = null;
    }
    BoardInfo known = info;
    if (known == null || isQuiet()) {
      line.send(List.of(greeting));
    }
    return Optional.ofNullable(known).map(BoardInfo::id);
  }

  boolean isQuiet() {
    return clock.hasReached(greetingDue);
  }

  /** What the line has seen that would explain why no board answers. */
  Optional<String> explainSilence() {
    return line.explainSilence();
  }

  /** The id under which its board is on the broker, or is trying to be. */
  Optional<String> connectedId() {
    return Optional.ofNullable(connection).map(Connection::id);
  }

  void connect(String id, BrokerAccess broker) {
    BoardInfo first = info;
    if (first == null || !first.id().equals(id)) {
      return;
    }
    MqttEndpoint endpoint =
        new MqttEndpoint(
            id,
            broker,
            () -> infoOf(id).orElse(first).asPresence(),
            this::fromBroker,
            news -> console.accept(id + ": " + news));
    connection = new Connection(id, endpoint);
    endpoint.connection().connectEventually();
  }

  void disconnect() {
    Connection old = connection;
    connection = null;
    if (old != null) {
      old.endpoint().close();
    }
  }

  private Optional<BoardInfo> infoOf(String id) {
    return Optional.ofNullable(info).filter(known -> known.id().equals(id));
  }

  /** Absent also while a board that has taken another's place still has the other's connection. */
  private Optional<MqttEndpoint> endpoint() {
    return Optional.ofNullable(connection)
        .filter(current -> infoOf(current.id()).isPresent())
        .map(Connection::endpoint);
  }

  private Link out() {
    return endpoint().map(MqttEndpoint::out).orElse(lost -> {});
  }

  private void fromBroker(Link out, byte[] packet) {
    BoardInfo known = info;
    // The board would drop a larger packet too, after it had blocked the line for long.
    if (known == null || endpoint().isEmpty() || packet.length - 1 > known.maxPacket()) {
      return;
    }
    byte[] requests = Line.without(packet, request -> answersItself(request, out));
    if (requests.length > 0) {
      line.limitParts(known.maxPart());
      line.send(requests);
    }
  }

  private boolean answersItself(Line request, Link out) {
    if (request.isOfType("lease") && request.body().path("log").asBoolean()) {
      log.noteAsker(request.run());
    } else if (request.isOfType("release")) {
      releasing = request.run();
    } else if (request.isOfType("configure")) {
      // A board trusts its serial line with this, and must not be made to trust the broker so.
      Reply refusal =
          new Reply.Refused(
              false, Reply.Refused.UNSUPPORTED, "a broker can be set only over a serial line");
      out.send(List.of(request.reply(refusal)));
      return true;
    }
    return false;
  }

  private void fromBoard(byte[] packet) {
    greetingDue = clock.after(QUIET_BEFORE_GREETING);
    goneAt = clock.after(QUIET_BEFORE_GONE);
    byte[] replies = Line.without(packet, this::answersTheGreeting);
    if (replies.length > 0) {
      out().send(replies);
    }
  }

  private boolean answersTheGreeting(Line reply) {
    boolean isOurs = reply.run().equals(greeting.run());
    // Before that, an info may be one that an earlier board has left in the port's buffer.
    if (reply.isOfType("info") && (isOurs || info != null)) {
      learn(new BoardInfo(reply.body()));
    } else if (reply.isOfType("ok") && reply.run().equals(releasing)) {
      log.noteRelease(releasing);
    }
    return isOurs;
  }

  private void learn(BoardInfo fresh) {
    boolean hasChanged = !fresh.equals(info);
    info = fresh;
    log.noteHolder(fresh.leasedTo());
    if (hasChanged) {
      endpoint().ifPresent(endpoint -> endpoint.announce(fresh.asPresence()));
    }
  }

  @Override
  public void onText(String text) {
    console.accept(connectedId().orElse(path) + " says: " + Text.printable(text));
    log.add(text);
  }

  @Override
  public void onDamagedFrame(String problem) {
    console.accept(connectedId().orElse(path) + ": ignored " + Text.printable(problem));
  }

  @Override
  public void close() {
    disconnect();
    line.close();
  }
}
