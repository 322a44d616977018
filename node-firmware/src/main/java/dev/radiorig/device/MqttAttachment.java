package dev.radiorig.device;

import dev.radiorig.link.Link;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.WireException;
import java.util.List;
import java.util.function.Consumer;

/** Puts a device on a broker: it answers on its own topics and keeps its presence true. */
public final class MqttAttachment implements AutoCloseable {
  private final Device device;
  private final Consumer<String> log;
  private final MqttEndpoint endpoint;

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
    this.device = device;
    this.log = log;
    endpoint =
        new MqttEndpoint(
            device.info().id(),
            broker,
            hasPresence ? () -> presence(device.info()) : null,
            this::serve,
            log);
    if (hasPresence) {
      device.onChange(info -> endpoint.announce(presence(info)));
    }
  }

  private static byte[] presence(Reply.Info info) {
    return Codec.encode(Envelope.unasked(info));
  }

  public MqttConnection connection() {
    return endpoint.connection();
  }

  public void tell(Reply news) {
    endpoint.out().send(List.of(Envelope.unasked(news)));
  }

  private void serve(Link out, byte[] packet) {
    try {
      device.submitOrServe(Codec.decode(packet), out);
    } catch (WireException e) {
      log.accept("ignored " + e.getMessage());
    }
  }

  @Override
  public void close() {
    endpoint.close();
  }
}
