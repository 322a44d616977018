package dev.radiorig.lab.broker;

import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.wire.Codec;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptor;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.jspecify.annotations.Nullable;

/** Apache Artemis, speaking only MQTT and keeping nothing on disk. */
public final class EmbeddedBroker implements AutoCloseable {
  public static final String LOOPBACK = "127.0.0.1";

  private static final String ACCEPTOR = "mqtt";
  private static final long MAX_BACKLOG_BYTES = 64L << 20;
  private static final Duration IDLE_TOPIC_LIFE = Duration.ofSeconds(30);

  private final ActiveMQServer server;
  private final String uri;

  private EmbeddedBroker(ActiveMQServer server, String uri) {
    this.server = server;
    this.uri = uri;
  }

  /** An open broker on loopback; port 0 picks a free one. */
  public static EmbeddedBroker onLoopback(int port) {
    return start(LOOPBACK, port, null, false);
  }

  /**
   * Starts a broker.
   *
   * @param credentials turn on TLS, passwords and the access rules
   * @param insecure allows listening beyond loopback without them
   */
  public static EmbeddedBroker start(
      String host, int port, @Nullable Credentials credentials, boolean insecure) {
    return start(host, port, credentials, insecure, IDLE_TOPIC_LIFE);
  }

  /** A topic with no subscriber and no retained message is forgotten some time after its life. */
  static EmbeddedBroker start(
      String host,
      int port,
      @Nullable Credentials credentials,
      boolean insecure,
      Duration idleTopicLife) {
    InetAddress address = resolve(host);
    if (!address.isLoopbackAddress() && credentials == null && !insecure) {
      throw new InputException(
          "without credentials, anyone who can reach "
              + host
              + " could flash the devices; give --credentials DIR (see 'rig credentials'), or"
              + " --insecure to insist");
    }
    ActiveMQServer server =
        new ActiveMQServerImpl(
            configuration(address, port, credentials, idleTopicLife),
            new BrokerSecurity(credentials == null ? Map.of() : credentials.passwordHashes()));
    // Artemis only logs an acceptor that cannot bind, so the port is tried first.
    try (ServerSocket probe = new ServerSocket(port, 1, address)) {
      probe.close();
      server.start();
      int bound =
          ((NettyAcceptor) server.getRemotingService().getAcceptor(ACCEPTOR)).getActualPort();
      if (!server.isActive() || bound <= 0) {
        throw new IOException("it did not start");
      }
      return new EmbeddedBroker(
          server,
          (credentials == null ? "tcp://" : "ssl://")
              + (host.contains(":") ? "[" + host + "]" : host)
              + ":"
              + bound);
    } catch (Exception e) {
      stop(server);
      throw new LabException(
          "the embedded broker cannot listen on " + host + ":" + port + ": " + Causes.of(e), e);
    }
  }

  private static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new InputException("'" + host + "' is not an address of this machine", e);
    }
  }

  private static Configuration configuration(
      InetAddress address, int port, @Nullable Credentials credentials, Duration idleTopicLife) {
    if (port < 0 || port > 0xffff) {
      throw new InputException("a port is a number from 0 to 65535, not " + port);
    }
    Map<String, Object> acceptor =
        new HashMap<>(
            Map.of(
                "host",
                address.getHostAddress(),
                "port",
                port,
                "protocols",
                "MQTT",
                "tcpNoDelay",
                true,
                "maximumPacketSize",
                2 * Codec.MAX_PACKET_BYTES,
                "quietPeriod",
                0,
                "useEpoll",
                false,
                "useKQueue",
                false));
    if (credentials != null) {
      acceptor.putAll(
          Map.of(
              "sslEnabled",
              true,
              "keyStoreType",
              "PKCS12",
              "keyStorePath",
              credentials.keyStore().toString(),
              "keyStorePassword",
              BrokerCertificate.STORE_PASSWORD));
    }
    return new ConfigurationImpl()
        .setPersistenceEnabled(false)
        .setJMXManagementEnabled(false)
        .setSecurityEnabled(credentials != null)
        .setMaxDiskUsage(-1)
        .setAddressQueueScanPeriod(idleTopicLife.toMillis())
        .addAddressSetting(
            "#",
            new AddressSettings()
                // Artemis would keep for good a topic that never had a subscriber, as a run's ticks
                // may.
                .setAutoDeleteAddressesSkipUsageCheck(true)
                .setAutoDeleteAddressesDelay(idleTopicLife.toMillis())
                .setMaxSizeBytes(MAX_BACKLOG_BYTES)
                .setAddressFullMessagePolicy(AddressFullMessagePolicy.DROP))
        .addAcceptorConfiguration(
            new TransportConfiguration(NettyAcceptorFactory.class.getName(), acceptor, ACCEPTOR));
  }

  public String uri() {
    return uri;
  }

  /** All that the broker keeps an address or a paging store for, in Artemis's spelling. */
  List<String> addresses() {
    return Stream.concat(
            server.getPostOffice().getAddresses().stream(),
            Stream.of(server.getPagingManager().getStoreNames()))
        .map(String::valueOf)
        .toList();
  }

  @Override
  public void close() {
    stop(server);
  }

  private static void stop(ActiveMQServer server) {
    try {
      server.stop();
    } catch (Exception e) {
      throw new LabException("the embedded broker did not stop: " + Causes.of(e), e);
    }
  }
}
