package dev.radiorig.lab.link;

import static java.util.Objects.requireNonNull;

import dev.radiorig.lab.broker.EmbeddedBroker;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Clock;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rig's connection to the lab's broker, made when it is first needed. */
public final class LabBroker implements AutoCloseable {
  private final @Nullable BrokerAccess named;
  private final Switchboard switchboard;
  private final Feedback feedback;
  private final Presences presences;
  private @Nullable EmbeddedBroker embedded;
  private @Nullable MqttConnection connection;
  private @Nullable BrokerAccess access;

  /** Without a {@code named} broker, the one on this machine is used, and started if need be. */
  public LabBroker(@Nullable BrokerAccess named, Switchboard switchboard, Feedback feedback) {
    this.named = named;
    this.switchboard = switchboard;
    this.feedback = feedback;
    presences = new Presences(switchboard, Clock.SYSTEM);
  }

  public boolean isNamed() {
    return named != null;
  }

  /** The connection, if one has been made. */
  public @Nullable MqttConnection connection() {
    return connection;
  }

  /** The broker of {@link #connect}. */
  public BrokerAccess access() {
    return requireNonNull(access);
  }

  Presences presences() {
    return presences;
  }

  /**
   * Connects, unless that is done.
   *
   * @param forOthers whether other processes must find the broker. Without a named one they look on
   *     this machine's standard port, so the embedded one goes there if nothing else has.
   */
  public MqttConnection connect(boolean forOthers) {
    if (connection == null) {
      access = named == null ? localBroker(forOthers) : named;
      MqttConnection fresh = new MqttConnection(access, null, switchboard);
      fresh.subscribe(List.of(Topics.ANY_PRESENCE), presences::onPresence);
      try {
        fresh.connect();
      } catch (LabException e) {
        throw new LabException("connect: " + e.getMessage(), e);
      }
      presences.expectWithin(embedded == null ? Duration.ZERO : Connector.DISCOVERY);
      connection = fresh;
    }
    return connection;
  }

  private BrokerAccess localBroker(boolean forOthers) {
    if (forOthers && isTaken(BrokerAccess.DEFAULT_PORT)) {
      feedback.notice(
          "no --broker given: using the one on this machine. If another rig started it, it ends"
              + " with that rig; 'rig broker' gives a lasting one");
      return BrokerAccess.anonymous(EmbeddedBroker.LOOPBACK);
    }
    feedback.progress("starting the embedded broker");
    embedded = EmbeddedBroker.onLoopback(forOthers ? BrokerAccess.DEFAULT_PORT : 0);
    if (forOthers) {
      feedback.notice(
          "no --broker given: started the embedded one on "
              + embedded.uri()
              + ", for devices on this machine; boards on USB need --serial PATH");
    }
    return BrokerAccess.anonymous(embedded.uri());
  }

  private static boolean isTaken(int port) {
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return false;
    } catch (IOException taken) {
      return true;
    }
  }

  @Override
  public void close() {
    if (connection != null) {
      connection.close();
    }
    if (embedded != null) {
      embedded.close();
    }
  }
}
