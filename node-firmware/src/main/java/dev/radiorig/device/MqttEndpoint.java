package dev.radiorig.device;

import dev.radiorig.link.Link;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The topics of one id on a broker: its requests, its replies, and a presence that stays true. */
public final class MqttEndpoint implements MqttConnection.Listener, AutoCloseable {
  private static final byte[] OFFLINE = Codec.encode(Envelope.unasked(new Reply.Offline()));

  private final BrokerAccess broker;
  private final @Nullable Supplier<byte[]> presence;
  private final String presenceTopic;
  private final Consumer<String> log;
  private final MqttConnection connection;
  private final Link out;
  private volatile boolean leaving;

  /**
   * Connects once its {@link #connection} is told to.
   *
   * @param presence gives the packet that announces the device; without it there is no will either
   * @param receiver gets each packet, with the link to answer on
   */
  public MqttEndpoint(
      String id,
      BrokerAccess broker,
      @Nullable Supplier<byte[]> presence,
      BiConsumer<Link, byte[]> receiver,
      Consumer<String> log) {
    this.broker = broker;
    this.presence = presence;
    this.log = log;
    presenceTopic = Topics.DEVICE.presence(id);
    connection =
        new MqttConnection(
            broker,
            presence == null ? null : new MqttConnection.Will(presenceTopic, OFFLINE),
            this);
    out = connection.link(Topics.DEVICE.out(id));
    connection.subscribe(
        List.of(Topics.DEVICE.in(id)), (topic, packet) -> receiver.accept(out, packet));
    if (presence != null) {
      connection.subscribe(List.of(presenceTopic), (topic, packet) -> correct(packet));
    }
  }

  public MqttConnection connection() {
    return connection;
  }

  public Link out() {
    return out;
  }

  public void announce(byte[] packet) {
    if (!leaving) {
      connection.retain(presenceTopic, packet);
    }
  }

  private void announceIfPresent() {
    if (presence != null) {
      announce(presence.get());
    }
  }

  /**
   * After a quick reboot, the will of the old connection arrives when the device is already back.
   */
  private void correct(byte[] announced) {
    if (Arrays.equals(announced, OFFLINE)) {
      announceIfPresent();
    }
  }

  @Override
  public void onConnected() {
    announceIfPresent();
    log.accept("connected to " + broker);
  }

  @Override
  public void onDisconnected(String reason) {
    log.accept(reason + "; trying again");
  }

  @Override
  public void close() {
    leaving = true;
    if (presence == null) {
      connection.close();
    } else {
      connection.closeRetaining(presenceTopic, OFFLINE);
    }
  }
}
