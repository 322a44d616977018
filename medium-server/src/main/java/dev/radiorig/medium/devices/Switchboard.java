package dev.radiorig.medium.devices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.link.Link;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.support.LabException;
import dev.radiorig.support.OutputTail;
import dev.radiorig.support.Text;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Hides which link leads to which device. Thread-safe. */
public final class Switchboard implements MqttConnection.Listener {
  private static final int BYTES_KEPT_AS_TEXT = 2_000;

  private final Map<String, Link> routes = new ConcurrentHashMap<>();
  private final List<Consumer<Inbound>> listeners = new CopyOnWriteArrayList<>();

  private final Map<String, LinkLimits> limits = new ConcurrentHashMap<>();
  private final Map<String, Long> slowestRecentNanos = new ConcurrentHashMap<>();
  private final Map<String, OutputTail> words = new ConcurrentHashMap<>();

  public void limit(String device, LinkLimits known) {
    limits.put(device, known);
  }

  public LinkLimits limitsOf(String device) {
    return limits.getOrDefault(device, LinkLimits.DEFAULT);
  }

  /**
   * Learns how long an answer took. The estimate rises in a few steps, so that one outage does not
   * pass for a slow device, and fades slowly.
   */
  public void noteRoundTrip(String device, long nanos) {
    slowestRecentNanos.compute(
        device,
        (key, known) -> {
          long before = requireNonNullElse(known, 0L);
          long credible = Math.max(4 * before, 2 * RetryTimer.SHORTEST_WAIT.toNanos());
          return Math.max(Math.min(nanos, credible), before - before / 8);
        });
  }

  /** The time after which an answer from any of these devices is overdue. */
  public Duration expectedAnswerTime(Collection<String> devices) {
    long nanos = 0;
    for (String device : devices) {
      nanos =
          Math.max(
              nanos,
              2 * slowestRecentNanos.getOrDefault(device, 0L)
                  + limitsOf(device).transferMillis() * 1_000_000);
    }
    return Duration.ofNanos(nanos);
  }

  public void route(String device, Link link) {
    routes.put(device, link);
  }

  public boolean hasRoute(String device) {
    return routes.containsKey(device);
  }

  /**
   * Reaches these devices through a broker, but for any that has turned up on a link of its own.
   */
  public void routeThrough(MqttConnection broker, Collection<String> devices) {
    devices.forEach(device -> routes.putIfAbsent(device, broker.link(Topics.DEVICE.in(device))));
    broker.subscribe(
        devices.stream().map(Topics.DEVICE::out).toList(),
        (topic, packet) -> receive(Topics.DEVICE.idIn(topic), packet));
  }

  /**
   * Forgets these devices, but stays subscribed to them. Artemis, the embedded broker, can stall a
   * client for 30 s if it unsubscribes just after a message has come on that topic.
   */
  public void unroute(Collection<String> devices) {
    Stream.of(routes, limits, slowestRecentNanos, words)
        .forEach(known -> devices.forEach(known::remove));
  }

  /**
   * Sends, or drops what has no route: to the sender that is a lost packet like any other.
   *
   * @return the moment at which the envelopes were encoded, and the link's work began
   */
  public long send(String device, List<Envelope> envelopes) {
    envelopes.forEach(
        envelope -> VerboseLog.line(() -> "to " + device + ": " + envelope.describe()));
    int maxPacket = limitsOf(device).maxPacket();
    List<byte[]> packets = Codec.pack(envelopes, maxPacket);
    long encoded = System.nanoTime();
    for (byte[] packet : packets) {
      if (packet.length > maxPacket) {
        throw new LabException(
            "a packet of "
                + Text.count(packet.length, "byte")
                + " for device "
                + device
                + " is above "
                + (maxPacket < Codec.MAX_PACKET_BYTES
                    ? "the largest that it can take, "
                    : "the limit of ")
                + Text.number(maxPacket));
      }
      send(device, packet);
    }
    return encoded;
  }

  public void send(String device, byte[] packet) {
    Optional.ofNullable(routes.get(device)).ifPresent(link -> link.send(packet));
  }

  /** Decodes a packet from a device and passes it on. One that is garbage also counts as text. */
  public void receive(String device, byte[] packet) {
    long now = System.nanoTime();
    try {
      Codec.decode(packet).forEach(envelope -> deliver(new Inbound.Mail(device, envelope, now)));
    } catch (WireException e) {
      new String(packet, 0, Math.min(packet.length, BYTES_KEPT_AS_TEXT), UTF_8)
          .lines()
          .filter(line -> !line.isBlank())
          .forEach(line -> deliver(new Inbound.ConsoleLine(device, line)));
      deliver(new Inbound.Garbage(device, String.valueOf(e.getMessage())));
    }
  }

  public void deliver(Inbound inbound) {
    VerboseLog.line(inbound::describe);
    if (inbound instanceof Inbound.ConsoleLine line) {
      outputOf(line.device()).add(line.text());
    }
    listeners.forEach(listener -> listener.accept(inbound));
  }

  /** The last that a device wrote beside the protocol. */
  public OutputTail outputOf(String device) {
    return words.computeIfAbsent(device, fresh -> new OutputTail());
  }

  /** What a device's link has seen that would explain a missing answer. */
  public Optional<String> explainSilence(String device) {
    return Optional.ofNullable(routes.get(device)).flatMap(Link::explainSilence);
  }

  /** Adds a listener, which runs on the links' threads and must not block. */
  public void listen(Consumer<Inbound> listener) {
    listeners.add(listener);
  }

  public void forget(Consumer<Inbound> listener) {
    listeners.remove(listener);
  }

  @Override
  public void onConnected() {
    deliver(new Inbound.LinkChange(null, true, "connected to the broker"));
  }

  @Override
  public void onDisconnected(String reason) {
    deliver(new Inbound.LinkChange(null, false, reason));
  }
}
