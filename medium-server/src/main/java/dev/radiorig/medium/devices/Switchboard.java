package dev.radiorig.medium.devices;

import dev.radiorig.link.Link;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Hides which link leads to which device. Thread-safe. */
public final class Switchboard implements MqttConnection.Listener {
  private final Map<String, Link> routes = new ConcurrentHashMap<>();
  private final List<Consumer<Inbound>> listeners = new CopyOnWriteArrayList<>();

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

  /** Undoes {@link #routeThrough}. */
  public void unroute(MqttConnection broker, Collection<String> devices) {
    devices.forEach(routes::remove);
    broker.unsubscribe(devices.stream().map(Topics.DEVICE::out).toList());
  }

  /** Sends, or drops what has no route: to the sender that is a lost packet like any other. */
  public void send(String device, List<Envelope> envelopes) {
    envelopes.forEach(
        envelope -> VerboseLog.line(() -> "to " + device + ": " + envelope.describe()));
    for (byte[] packet : Codec.pack(envelopes)) {
      if (packet.length > Codec.MAX_PACKET_BYTES) {
        throw new LabException(
            "a message of "
                + Text.count(packet.length, "byte")
                + " for device "
                + device
                + " is above the limit of "
                + Text.number(Codec.MAX_PACKET_BYTES));
      }
      send(device, packet);
    }
  }

  public void send(String device, byte[] packet) {
    Optional.ofNullable(routes.get(device)).ifPresent(link -> link.send(packet));
  }

  /** Decodes a packet from a device and passes it on. */
  public void receive(String device, byte[] packet) {
    try {
      Codec.decode(packet).forEach(envelope -> deliver(new Inbound.Mail(device, envelope)));
    } catch (WireException e) {
      deliver(new Inbound.Garbage(device, String.valueOf(e.getMessage())));
    }
  }

  public void deliver(Inbound inbound) {
    VerboseLog.line(inbound::describe);
    listeners.forEach(listener -> listener.accept(inbound));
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
