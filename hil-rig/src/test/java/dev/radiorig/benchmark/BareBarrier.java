package dev.radiorig.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.link.Sockets;
import dev.radiorig.wire.BrokerAccess;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * The least that a round over MQTT can cost: a tick of four bytes to each client, and four bytes
 * back. Bare Paho at QoS 0, on the rig's own sockets.
 */
final class BareBarrier implements AutoCloseable {
  private final List<MqttAsyncClient> clients = new CopyOnWriteArrayList<>();
  private final MqttAsyncClient coordinator;
  private final Semaphore replies = new Semaphore(0);
  private final AtomicLong echoed = new AtomicLong();
  private final int size;

  BareBarrier(BrokerAccess broker, int size) throws MqttException {
    this.size = size;
    coordinator = connect(broker);
    coordinator
        .subscribe(
            "radiorig/bare/reply",
            0,
            (topic, reply) -> {
              echoed.addAndGet(ByteBuffer.wrap(reply.getPayload()).getInt());
              replies.release();
            })
        .waitForCompletion();
    for (int i = 0; i < size; i++) {
      MqttAsyncClient client = connect(broker);
      client
          .subscribe(
              "radiorig/bare/" + i,
              0,
              (topic, message) ->
                  client.publish("radiorig/bare/reply", message.getPayload(), 0, false))
          .waitForCompletion();
    }
  }

  private MqttAsyncClient connect(BrokerAccess broker) throws MqttException {
    MqttAsyncClient client =
        new MqttAsyncClient(broker.uri(), UUID.randomUUID().toString(), new MemoryPersistence());
    MqttConnectOptions options = new MqttConnectOptions();
    options.setSocketFactory(Sockets.forBroker(broker));
    options.setUserName(broker.username());
    if (broker.password() != null) {
      options.setPassword(broker.password().toCharArray());
    }
    options.setMaxInflight(10_000);
    client.connect(options).waitForCompletion();
    clients.add(client);
    return client;
  }

  /** Plays rounds. The checksum is the sum of the round numbers that came back. */
  Duel.Lap play(long rounds) throws Exception {
    echoed.set(0);
    long start = System.nanoTime();
    for (int round = 1; round <= rounds; round++) {
      for (int i = 0; i < size; i++) {
        coordinator.publish(
            "radiorig/bare/" + i, ByteBuffer.allocate(4).putInt(round).array(), 0, false);
      }
      assertThat(replies.tryAcquire(size, 30, TimeUnit.SECONDS)).isTrue();
    }
    return new Duel.Lap(rounds, System.nanoTime() - start, echoed.get());
  }

  @Override
  public void close() throws MqttException {
    for (MqttAsyncClient client : clients) {
      client.disconnect().waitForCompletion();
      client.close();
    }
  }
}
