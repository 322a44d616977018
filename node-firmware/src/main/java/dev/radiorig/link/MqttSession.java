package dev.radiorig.link;

import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.io.EOFException;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import javax.net.ssl.SSLHandshakeException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.logging.LoggerFactory;
import org.jspecify.annotations.Nullable;

/** One Paho client, from its connect to the loss of its connection. It is never reused. */
final class MqttSession implements MqttCallback {
  private static final int KEEP_ALIVE_SECONDS = 10;
  private static final int CONNECT_SECONDS = 10;
  private static final long REPLY_MILLIS = 10_000;
  private static final long GOODBYE_MILLIS = 1_000;
  private static final int MAX_QUEUED = 60_000;
  private static final int SUBSCRIPTION_REFUSED = 0x80;

  static {
    LoggerFactory.setLogger(SilentPahoLogger.class.getName());
  }

  private final BrokerAccess broker;
  private final MqttAsyncClient client;
  private final BiConsumer<String, byte[]> receiver;
  private final CompletableFuture<String> loss = new CompletableFuture<>();

  /** Paho fails in its own code if a client is used while or after it is closed. */
  private final Object gate = new Object();

  private boolean closed;

  /** A call to Paho that does not block. */
  private interface Call<T> {
    T make() throws MqttException;
  }

  MqttSession(BrokerAccess broker, BiConsumer<String, byte[]> receiver) {
    this.broker = broker;
    this.receiver = receiver;
    try {
      // A client id that cannot be guessed, since a broker drops whoever had the id before.
      client = new BufferingClient(broker.uri(), "radiorig-" + UUID.randomUUID());
    } catch (MqttException | IllegalArgumentException e) {
      throw failure(broker, e);
    }
  }

  void connect(MqttConnection.@Nullable Will will) {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setSocketFactory(Sockets.forBroker(broker));
    options.setHttpsHostnameVerificationEnabled(true);
    options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
    options.setConnectionTimeout(CONNECT_SECONDS);
    options.setMaxInflight(MAX_QUEUED);
    options.setUserName(broker.username());
    if (broker.password() != null) {
      options.setPassword(broker.password().toCharArray());
    }
    if (will != null) {
      options.setWill(will.topic(), will.payload(), 1, true);
    }
    client.setCallback(this);
    try {
      client.connect(options).waitForCompletion(REPLY_MILLIS);
    } catch (MqttException e) {
      throw failure(broker, e);
    }
  }

  void subscribe(Collection<String> filters) {
    for (String[] batch : batches(List.copyOf(filters))) {
      try {
        var token = unlessClosed(() -> client.subscribe(batch, new int[batch.length]));
        token.waitForCompletion(REPLY_MILLIS);
        for (int i = 0; i < batch.length; i++) {
          if (token.getGrantedQos()[i] == SUBSCRIPTION_REFUSED) {
            throw new LabException(
                "the broker " + broker + " does not let this user read " + batch[i]);
          }
        }
      } catch (MqttException e) {
        keepInterrupt(e);
        throw failure(broker, e);
      }
    }
  }

  private <T> T unlessClosed(Call<T> call) throws MqttException {
    synchronized (gate) {
      if (closed) {
        throw new MqttException(MqttException.REASON_CODE_CLIENT_NOT_CONNECTED);
      }
      return call.make();
    }
  }

  private static List<String[]> batches(List<String> filters) {
    int size = 100;
    return IntStream.iterate(0, from -> from < filters.size(), from -> from + size)
        .mapToObj(
            from ->
                filters.subList(from, Math.min(filters.size(), from + size)).toArray(String[]::new))
        .toList();
  }

  /** Drops the packet if the connection is down or its queue is full. */
  void publish(String topic, byte[] payload, boolean retained, boolean waitUntilSent) {
    try {
      IMqttDeliveryToken token =
          unlessClosed(() -> client.publish(topic, payload, retained ? 1 : 0, retained));
      if (waitUntilSent) {
        token.waitForCompletion(GOODBYE_MILLIS);
      }
    } catch (MqttException e) {
      keepInterrupt(e);
    }
  }

  /**
   * Paho turns an interrupt into an exception of its own. The caller's next wait must still see it.
   */
  private static void keepInterrupt(MqttException e) {
    if (e.getCause() instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }

  /** Blocks until the connection is lost or closed, and says why. */
  String awaitLoss() {
    return loss.join();
  }

  /** Paho fails if it is closed twice, and both the owner and the reconnecting thread may try. */
  synchronized void close() {
    synchronized (gate) {
      if (closed) {
        return;
      }
      closed = true;
    }
    loss.complete("closed");
    try {
      if (client.isConnected()) {
        client.disconnect(0).waitForCompletion(GOODBYE_MILLIS);
      }
      client.close(true);
    } catch (MqttException stuck) {
      abort();
    }
  }

  private void abort() {
    try {
      client.disconnectForcibly(0, 1, false);
      client.close(true);
    } catch (MqttException ignored) {
      // Paho is already shutting this client down.
    }
  }

  private static LabException failure(BrokerAccess broker, Exception e) {
    if (e.getCause() instanceof InterruptedException) {
      return LabException.interrupted();
    }
    int code = e instanceof MqttException mqtt ? mqtt.getReasonCode() : -1;
    if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
        || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
      String who =
          broker.username() == null
              ? "a client without credentials"
              : "the user " + broker.username() + " or its password";
      return new LabException("the broker " + broker + " refused " + who, e);
    }
    boolean untrusted = e.getCause() instanceof SSLHandshakeException;
    return new LabException(
        (untrusted ? "cannot verify the certificate of the broker " : "cannot reach the broker ")
            + broker
            + ": "
            + (e.getCause() instanceof EOFException
                ? "it closed the connection; does it expect ssl://?"
                : Causes.of(e)),
        e);
  }

  @Override
  public void connectionLost(Throwable cause) {
    loss.complete(
        cause.getCause() instanceof EOFException
            ? "the broker closed the connection"
            : Causes.of(cause));
  }

  @Override
  public void messageArrived(String topic, MqttMessage message) {
    if (message.isRetained() && !Topics.mayBeRetained(topic)) {
      VerboseLog.line(() -> "ignored a retained message on " + topic);
    } else {
      receiver.accept(topic, message.getPayload());
    }
  }

  @Override
  public void deliveryComplete(IMqttDeliveryToken token) {}
}
