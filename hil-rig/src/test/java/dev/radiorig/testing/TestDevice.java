package dev.radiorig.testing;

import dev.radiorig.device.Device;
import dev.radiorig.gpio.Pins;
import dev.radiorig.link.Link;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.node.Algorithm;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The real device on a real broker, in this process, with a hand that can tamper with its replies.
 */
public final class TestDevice implements AutoCloseable {
  private final MqttConnection connection;
  private final String presence;

  /** {@code tamper} turns each reply into the packets that are sent in its place. */
  public TestDevice(
      String broker,
      String id,
      int slots,
      Map<String, Algorithm> algorithms,
      Function<Envelope, List<byte[]>> tamper) {
    this(broker, new Device(id, slots, algorithms, new MemoryStore(), Pins.NONE), tamper);
  }

  public TestDevice(String broker, Device device, Function<Envelope, List<byte[]>> tamper) {
    String id = device.info().id();
    presence = Topics.DEVICE.presence(id);
    connection = new MqttConnection(BrokerAccess.anonymous(broker), null, new Switchboard());
    Link out = connection.link(Topics.DEVICE.out(id));
    connection.subscribe(
        List.of(Topics.DEVICE.in(id)),
        (topic, packet) ->
            device.handle(decode(packet)).stream()
                .flatMap(reply -> tamper.apply(reply).stream())
                .forEach(out::send));
    connection.connect();
    connection.retain(presence, Codec.encode(Envelope.unasked(device.info())));
  }

  public static TestDevice tampering(
      String broker, String id, Function<Envelope, List<byte[]>> tamper) {
    return new TestDevice(broker, id, 1, Networks.CATALOG.algorithms(), tamper);
  }

  public static TestDevice honest(String broker, String id) {
    return tampering(broker, id, TestDevice::unchanged);
  }

  /** A device whose replies are replaced; null withholds one. */
  public static TestDevice lying(String broker, String id, UnaryOperator<Reply> lie) {
    return tampering(
        broker,
        id,
        reply ->
            Optional.ofNullable(lie.apply((Reply) reply.body()))
                .map(reply::reply)
                .map(TestDevice::unchanged)
                .orElse(List.of()));
  }

  public static List<Envelope> decode(byte[] packet) {
    try {
      return Codec.decode(packet);
    } catch (WireException e) {
      throw new AssertionError(e);
    }
  }

  public static List<byte[]> unchanged(Envelope reply) {
    return List.of(Codec.encode(reply));
  }

  @Override
  public void close() {
    connection.closeRetaining(presence, new byte[0]);
  }
}
