package dev.radiorig.link;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * A Paho client that makes few system calls, with TLS too. Left alone, Paho reads a packet's header
 * byte by byte, and wakes the broker for each of a round's ticks.
 */
final class BufferingClient extends MqttAsyncClient {
  private static final int BUFFER_BYTES = 16 << 10;

  /** The publications that Paho has queued and not yet written. */
  private final AtomicInteger backlog = new AtomicInteger();

  BufferingClient(String uri, String clientId) throws MqttException {
    super(uri, clientId, new MemoryPersistence());
  }

  @Override
  public IMqttDeliveryToken publish(String topic, byte[] payload, int qos, boolean retained)
      throws MqttException {
    // Only QoS 0 is sure to be written at once.
    if (qos > 0) {
      return super.publish(topic, payload, qos, retained);
    }
    backlog.incrementAndGet();
    try {
      return super.publish(topic, payload, qos, retained);
    } catch (MqttException notQueued) {
      backlog.set(0);
      throw notQueued;
    }
  }

  @Override
  protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options)
      throws MqttException {
    return Arrays.stream(super.createNetworkModules(address, options))
        .map(Buffered::new)
        .toArray(NetworkModule[]::new);
  }

  private final class Buffered implements NetworkModule {
    private final NetworkModule socket;

    Buffered(NetworkModule socket) {
      this.socket = socket;
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return new BufferedInputStream(socket.getInputStream(), BUFFER_BYTES) {
        @Override
        public synchronized int available() {
          return count - pos;
        }
      };
    }

    /**
     * Paho flushes once after each packet. One that was not counted, such as a ping, can only make
     * the bytes leave early.
     */
    @Override
    public OutputStream getOutputStream() throws IOException {
      return new BufferedOutputStream(socket.getOutputStream(), BUFFER_BYTES) {
        @Override
        public synchronized void flush() throws IOException {
          if (backlog.updateAndGet(packets -> Math.max(0, packets - 1)) == 0) {
            super.flush();
          }
        }
      };
    }

    @Override
    public void start() throws IOException, MqttException {
      socket.start();
    }

    @Override
    public void stop() throws IOException {
      socket.stop();
    }

    @Override
    public String getServerURI() {
      return socket.getServerURI();
    }
  }
}
