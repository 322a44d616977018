package dev.radiorig.device;

import dev.radiorig.link.Link;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Puts a device on a broker: it answers on its own topics and keeps its presence true. */
public final class MqttAttachment implements MqttConnection.Listener, AutoCloseable {
  private static final byte[] OFFLINE = Codec.encode(Envelope.unasked(new Reply.Offline()));

  private final Device device;
  private final BrokerAccess broker;
  private final Consumer<String> log;
  private final String presence;
  private final MqttConnection connection;
  private final Link out;
  private final boolean hasPresence;
  private volatile boolean leaving;

  /** For a lasting device, which the broker shows as offline once it is gone. */
  public MqttAttachment(Device device, BrokerAccess broker, Consumer<String> log) {
    this(device, broker, log, true);
  }

  /**
   * For a device that its run finds without a presence. It publishes none and has no will, so the
   * broker keeps nothing of it however it ends.
   */
  public static MqttAttachment forOneRun(Device device, BrokerAccess broker) {
    return new MqttAttachment(device, broker, line -> {}, false);
  }

  private MqttAttachment(
      Device device, BrokerAccess broker, Consumer<String> log, boolean hasPresence) {
    this.hasPresence = hasPresence;
    this.device = device;
    this.broker = broker;
    this.log = log;
    String id = device.info().id();
    presence = Topics.DEVICE.presence(id);
    connection =
        new MqttConnection(
            broker, hasPresence ? new MqttConnection.Will(presence, OFFLINE) : null, this);
    out = connection.link(Topics.DEVICE.out(id));
    connection.subscribe(List.of(Topics.DEVICE.in(id)), (topic, packet) -> serve(packet));
    if (hasPresence) {
      connection.subscribe(List.of(presence), (topic, packet) -> correct(packet));
      device.onChange(this::announce);
    }
  }

  public MqttConnection connection() {
    return connection;
  }

  public void tell(Reply news) {
    out.send(List.of(Envelope.unasked(news)));
  }

  private void serve(byte[] packet) {
    try {
      device.submitOrServe(Codec.decode(packet), out);
    } catch (WireException e) {
      log.accept("ignored " + e.getMessage());
    }
  }

  /**
   * After a quick reboot, the will of the old connection arrives when the device is already back.
   */
  private void correct(byte[] announced) {
    if (!leaving && Arrays.equals(announced, OFFLINE)) {
      announce(device.info());
    }
  }

  private void announce(Reply.Info info) {
    connection.retain(presence, Codec.encode(Envelope.unasked(info)));
  }

  @Override
  public void onConnected() {
    if (hasPresence) {
      announce(device.info());
    }
    log.accept("connected to " + broker);
  }

  @Override
  public void onDisconnected(String reason) {
    log.accept(reason + "; trying again");
  }

  @Override
  public void close() {
    leaving = true;
    if (hasPresence) {
      connection.closeRetaining(presence, OFFLINE);
    } else {
      connection.close();
    }
  }
}
