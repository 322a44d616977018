package dev.radiorig.lab.broker;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.device.Device;
import dev.radiorig.device.MqttAttachment;
import dev.radiorig.gpio.Pins;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.link.Sockets;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.medium.remote.MediumServer;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Mosquitto;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.BrokerAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each access rule, on both brokers. What is refused is seen not to arrive before something allowed
 * that was sent later.
 */
@ParameterizedClass
@ValueSource(strings = {"embedded", "mosquitto"})
@Tag("slow")
class AccessTest {
  private final String kind;
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  @TempDir Path folder;
  private Credentials credentials;
  private String uri;

  AccessTest(String kind) {
    this.kind = kind;
  }

  @BeforeEach
  void startBroker() throws IOException {
    int port = Tools.freePort();
    credentials = new Credentials(folder.resolve("lab"));
    uri = "ssl://127.0.0.1:" + port;
    rig("credentials --host 127.0.0.1 --devices a,b --port " + port, credentials.folder()).gives(0);
    opened.push(
        kind.equals("embedded")
            ? EmbeddedBroker.start("127.0.0.1", port, credentials, false)
            : Mosquitto.start(folder, port, Files.readString(credentials.mosquittoConfig())));
  }

  @AfterEach
  void closeAll() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }

  private MqttConnection connect(
      BrokerAccess access, MqttConnection.Will will, String filter, List<String> inbox) {
    MqttConnection connection = new MqttConnection(access, will, new Switchboard());
    opened.push(connection);
    connection.subscribe(
        filter == null ? List.of() : List.of(filter),
        (topic, packet) -> inbox.add(new String(packet, UTF_8)));
    connection.connect();
    return connection;
  }

  private MqttConnection connect(String user) {
    return connect(credentials.access(uri, user), null, null, null);
  }

  /** Publishes, and returns once the broker has acknowledged that or dropped the client for it. */
  private void tryToPublish(String user, String topic) {
    connect(user).closeRetaining(topic, user.getBytes(UTF_8));
  }

  @Test
  void nobodyGetsInWithoutTheRightPasswordCertificateAndHostName() throws IOException {
    BrokerAccess good = credentials.access(uri, "a");
    Map<BrokerAccess, String> refusals =
        Map.of(
            new BrokerAccess(uri, null, null, good.caPem()), "refused a client without credentials",
            new BrokerAccess(uri, "b", good.password(), good.caPem()), "refused the user b",
            new BrokerAccess(uri, "a", good.password(), null), "cannot verify the certificate",
            new BrokerAccess(
                    uri.replace("127.0.0.1", "localhost"), "a", good.password(), good.caPem()),
                "cannot verify the certificate",
            new BrokerAccess(uri.replace("ssl", "tcp"), "a", "in the clear", null), "cannot reach");
    refusals.forEach(
        (access, why) ->
            assertThatThrownBy(() -> connect(access, null, null, null))
                .hasMessageContaining(why)
                .hasMessageNotContaining(good.password()));
    try (Stream<Path> files = Files.walk(credentials.folder())) {
      assertThat(files.filter(file -> !file.endsWith("lab.yaml")))
          .allSatisfy(
              file ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                      .endsWith("------"));
    }
  }

  @Test
  void aDeviceCannotFlashOrImpersonateAnotherNorTickNorCommandTheMedium() {
    for (String topic :
        List.of(
            "radiorig/device/b/in",
            "radiorig/device/b/out",
            "radiorig/device/b/presence",
            "radiorig/device/a/in",
            "radiorig/tick/run",
            "radiorig/medium/m/in",
            "radiorig/medium/m/out")) {
      List<String> inbox = new CopyOnWriteArrayList<>();
      MqttConnection rig = connect(credentials.access(uri, "rig"), null, topic, inbox);
      tryToPublish("a", topic);
      rig.link(topic).send("rig".getBytes(UTF_8));
      Child.eventually(() -> assertThat(inbox).contains("rig"));
      assertThat(inbox).as(topic).containsExactly("rig");
    }
  }

  @Test
  void aDeviceOverhearsNothingButItsOwnTopicsAndTheTicks() throws Exception {
    List<String> topics =
        List.of(
            "radiorig/device/b/in",
            "radiorig/device/b/out",
            "radiorig/device/b/presence",
            "radiorig/medium/m/in",
            "radiorig/tick/run",
            "radiorig/device/a/in");
    MqttConnection rig = connect("rig");
    rig.retain("radiorig/device/b/presence", "retained".getBytes(UTF_8));
    BrokerAccess access = credentials.access(uri, "a");
    Set<String> heard = ConcurrentHashMap.newKeySet();
    // Paho itself, since the product's own client stops at the first refusal.
    var spy = new MqttAsyncClient(uri, "spy", new MemoryPersistence());
    var options = new MqttConnectOptions();
    options.setSocketFactory(Sockets.forBroker(access));
    options.setUserName("a");
    options.setPassword(access.password().toCharArray());
    spy.connect(options).waitForCompletion();
    opened.push(
        () -> {
          spy.disconnect().waitForCompletion();
          spy.close();
        });
    for (String filter :
        Stream.concat(
                Stream.of("#", "radiorig/#", "radiorig/device/+/in", "radiorig/device/+/presence"),
                topics.stream())
            .toList()) {
      spy.subscribe(filter, 0, (topic, message) -> heard.add(topic)).waitForCompletion();
    }

    topics.forEach(topic -> rig.link(topic).send(new byte[] {1}));
    Child.eventually(() -> assertThat(heard).contains("radiorig/tick/run", "radiorig/device/a/in"));
    assertThat(heard).hasSize(2);
  }

  @Test
  void aRunWithADeviceAndAMediumServerPassesAndLeavesNoSecretInItsFolder() throws IOException {
    MqttAttachment device =
        new MqttAttachment(
            new Device("a", 1, Networks.CATALOG.algorithms(), new MemoryStore(), Pins.NONE),
            credentials.access(uri, "a"),
            line -> {});
    MediumServer medium =
        new MediumServer(
            credentials.access(uri, "medium"), "remote", Networks.CATALOG.algorithms(), line -> {});
    opened.push(device);
    opened.push(medium);
    device.connection().connect();
    medium.start();
    Path run = folder.resolve("run");
    Cli done =
        rig(
                "run path:4 --device 1=any --transport mqtt --medium remote --lab",
                credentials.folder().resolve("lab.yaml"),
                "--out",
                run)
            .gives(0, "1 on a");

    String password = credentials.access(uri, "rig").password();
    assertThat(done.toString()).doesNotContain(password);
    try (Stream<Path> files = Files.walk(run)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(Files.readString(file).contains(password)).isFalse());
    }
  }
}
