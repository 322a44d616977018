package dev.radiorig.link;

import static java.util.Objects.requireNonNull;

import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.BrokerAccess;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection to the broker that comes back by itself, with its subscriptions.
 *
 * <p>Traffic goes at QoS 0: the protocol repeats what goes unanswered, which also covers a broker
 * that restarts. Handlers run on Paho's thread and may publish, but must not wait for the broker.
 */
public final class MqttConnection implements AutoCloseable {
  private static final Duration FIRST_RETRY = Duration.ofMillis(100);
  private static final Duration LAST_RETRY = Duration.ofSeconds(2);

  /** What the broker retains when this client vanishes. */
  public record Will(String topic, byte[] payload) {}

  /** Learns of the connection's ups and downs. */
  public interface Listener {
    void onConnected();

    /** Called once for each distinct reason while the broker is out of reach. */
    void onDisconnected(String reason);
  }

  private final BrokerAccess broker;
  private final @Nullable Will will;
  private final Listener listener;
  private final Map<String, BiConsumer<String, byte[]>> handlers = new ConcurrentHashMap<>();
  private volatile @Nullable MqttSession session;
  private volatile boolean closed;

  public MqttConnection(BrokerAccess broker, @Nullable Will will, Listener listener) {
    this.broker = broker;
    this.will = will;
    this.listener = listener;
  }

  /** Connects now or throws {@link LabException}, and stays connected from then on. */
  public void connect() {
    MqttSession first = open();
    Threads.start("mqtt", () -> stayConnected(first));
  }

  /** Keeps trying in the background, as a device must that boots before its broker. */
  public void connectEventually() {
    Threads.start("mqtt", () -> stayConnected(null));
  }

  private void stayConnected(@Nullable MqttSession first) {
    MqttSession current = first;
    Duration pause = FIRST_RETRY;
    String reported = "";
    while (!closed) {
      String reason;
      try {
        if (current == null) {
          current = open();
        }
        pause = FIRST_RETRY;
        reported = "";
        reason = "lost the broker " + broker + ": " + current.awaitLoss();
        current.close();
      } catch (LabException | InputException e) {
        reason = String.valueOf(e.getMessage());
      }
      current = null;
      if (!closed && !reason.equals(reported)) {
        listener.onDisconnected(reason);
      }
      reported = reason;
      Threads.pause(pause);
      pause = Collections.min(List.of(pause.multipliedBy(2), LAST_RETRY));
    }
  }

  private MqttSession open() {
    MqttSession fresh = new MqttSession(broker, this::dispatch);
    try {
      fresh.connect(will);
      // Published first, so that a filter added meanwhile is subscribed by one side or the other.
      session = fresh;
      if (closed) {
        throw new LabException("closed");
      }
      fresh.subscribe(handlers.keySet());
    } catch (RuntimeException e) {
      fresh.close();
      throw e;
    }
    listener.onConnected();
    return fresh;
  }

  /**
   * Routes topics to a handler, now and after every reconnect. A filter is a topic, or has + for
   * its third level.
   */
  public void subscribe(Collection<String> filters, BiConsumer<String, byte[]> handler) {
    filters.forEach(filter -> handlers.put(filter, handler));
    MqttSession current = session;
    try {
      if (current != null) {
        current.subscribe(filters);
      }
    } catch (LabException e) {
      // Starting over subscribes to everything, and tells the listener if that is refused.
      requireNonNull(current).close();
    }
  }

  private void dispatch(String topic, byte[] payload) {
    BiConsumer<String, byte[]> handler = handlers.get(topic);
    if (handler == null) {
      handler = handlers.get(topic.replaceFirst("^([^/]*/[^/]*/)[^/]*", "$1+"));
    }
    if (handler != null) {
      handler.accept(topic, payload);
    }
  }

  public Link link(String topic) {
    return packet -> publish(topic, packet, false, false);
  }

  /**
   * Publishes, and waits briefly for all that is queued to leave. That holds back a sender who
   * outruns the broker.
   */
  public void publishAndFlush(String topic, byte[] payload) {
    publish(topic, payload, false, true);
  }

  public void retain(String topic, byte[] payload) {
    publish(topic, payload, true, false);
  }

  /** Removes a topic's retained message, and waits briefly for the broker to confirm that. */
  public void clearRetained(String topic) {
    publish(topic, new byte[0], true, true);
  }

  private void publish(String topic, byte[] payload, boolean retained, boolean wait) {
    MqttSession current = session;
    if (current != null) {
      current.publish(topic, payload, retained, wait);
    }
  }

  /**
   * Leaves a last retained message, which the broker would not do on a clean goodbye. Empty clears
   * the topic.
   */
  public void closeRetaining(String topic, byte[] payload) {
    closed = true;
    publish(topic, payload, true, true);
    close();
  }

  @Override
  public void close() {
    closed = true;
    MqttSession current = session;
    if (current != null) {
      current.close();
    }
  }
}
