package dev.radiorig.lab.broker;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Mosquitto;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code rig credentials}, above all when it is run again. */
class CredentialsTest {
  @TempDir Path folder;

  private Cli credentials(String options) {
    return rig("credentials " + options, folder);
  }

  private Path labFile() {
    return folder.resolve("lab.yaml");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# broker: ours \uD83D\uDCE1\n"
            + "reset:\n"
            + "  broker: hub off\n"
            + "broker: %s  # upstairs\n"
            + "baud: 9600\n",
        "\uFEFFbroker:   %s\r\ndevices: [a, b]\r\n",
        "{\"format\": 1, \"broker\": %s, \"timeout\": \"2m\"}"
      })
  void aNewPortReachesTheLabFileAndAllElseStays(String usersOwn) throws IOException {
    credentials("--host lab.example,localhost").gives(0);
    Files.writeString(labFile(), usersOwn.formatted("\"mqtts://localhost\""));

    credentials("--host lab.example --port 9000").gives(0, "is now ssl://localhost:9000");
    assertThat(Files.readString(labFile()))
        .isEqualTo(usersOwn.formatted("\"ssl://localhost:9000\""));
  }

  @Test
  void gitTakesNoSecretFromTheFolder() {
    credentials("--host localhost --devices a").gives(0);
    new Child(folder, List.of(Tools.require("git"), "init")).finish().gives(0);
    assertThat(
            new Child(folder, List.of(Tools.require("git"), "add", "--dry-run", "."))
                .finish()
                .out())
        .contains("ca.pem", "lab.yaml")
        .doesNotContain("password", ".key", ".p12");
  }

  @Test
  void theLabFileFollowsANewCertificateButNotANewDevice() throws IOException {
    credentials("--host old.example --port 9000").gives(0);
    Files.writeString(labFile(), "broker: ssl://old.example:443\n");
    credentials("--host old.example --devices a").gives(0);
    assertThat(labFile()).hasContent("broker: ssl://old.example:443");

    Files.delete(folder.resolve("broker.p12"));
    credentials("--host new.example").gives(0);
    assertThat(labFile()).hasContent("broker: \"ssl://new.example:9000\"");
  }

  @Test
  void badInputChangesNothing() throws IOException {
    credentials("--host lab.example --port 9000").gives(0);
    credentials("--host lab.example --port 0").gives(2, "from 1 to 65535");
    credentials("--host lab.example:9001").gives(2, "--port");
    Files.writeString(labFile(), "baud: 9600\nbroker: a: b\n");
    credentials("--host lab.example --port 9001").gives(2, "lab.yaml:2");
    assertThat(new Credentials(folder).port()).isEqualTo(9000);
  }

  @Test
  void anIpv6AddressMustBeInTheCertificateInSomeSpelling() {
    credentials("--host lab.example,2001:db8::1").gives(0);
    credentials("--host lab.example,2001:DB8:0::0001").gives(0);
    credentials("--host lab.example,2001:db8::2").gives(2, "does not name 2001:db8::2");
  }

  @Test
  void tlsToAnIpv6AddressIsRefused() {
    credentials("--host ::1").gives(2, "IPv6", "use a host name");
    assertThat(folder).isEmptyDirectory();
    rig("devices --broker ssl://[::1]:" + Tools.freePort()).gives(2, "IPv6", "use a host name");
  }

  /** As root, which CI is, this is also what happens under sudo. */
  @Test
  void thePrintedCommandStartsMosquitto() throws IOException {
    Tools.require("mosquitto");
    Path lab = folder.resolve("Ann's lab");
    int port = Tools.freePort();
    String printed = rig("credentials --host 127.0.0.1 --port " + port, lab).gives(0).out();
    String command = printed.replaceFirst("(?s).*?\n +broker +([^\n]*).*", "$1");
    Path config = new Credentials(lab).mosquittoConfig();
    Files.writeString(
        config, Files.readString(config).replaceFirst("listener \\d+", "$0 127.0.0.1"));

    try (Child broker =
        new Child(folder, List.of("env", "PATH=/usr/bin:/bin", "sh", "-c", "exec " + command))) {
      broker.awaitOutput("running");
      rig("doctor --lab", lab.resolve("lab.yaml")).gives(3, "no device was found");
      assertThat(broker.output()).contains("u'rig'");
    }
  }

  @Test
  void whatRootAddsBelongsToTheOwnerOfTheSecrets() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can give files away");
    UserPrincipal owner =
        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
    Files.setOwner(Files.createDirectory(folder.resolve("secrets")), owner);

    credentials("--host lab.example --devices a").gives(0);
    assertThat(Files.readAllLines(folder.resolve("mosquitto.conf"))).contains("user nobody");
    for (String file : List.of("broker.key", "broker.p12", "passwords", "secrets/a.password")) {
      assertThat(Files.getOwner(folder.resolve(file))).as(file).isEqualTo(owner);
    }
  }

  @Test
  void mosquittoRemembersADeviceAfterItWasKilled() throws IOException {
    int port = Tools.freePort();
    Path lab = folder.resolve("the lab");
    rig("credentials --host 127.0.0.1 --port " + port, lab).gives(0);
    Credentials credentials = new Credentials(lab);
    String config = Files.readString(credentials.mosquittoConfig());
    try (Mosquitto broker = Mosquitto.start(folder, port, config);
        MqttConnection device =
            new MqttConnection(
                credentials.access("ssl://127.0.0.1:" + port, "rig"), null, new Switchboard())) {
      device.connect();
      device.retain(
          Topics.DEVICE.presence("retired"), Codec.encode(Envelope.unasked(new Reply.Offline())));
      Child.eventually(
          () ->
              assertThat(lab.resolve("state/mosquitto.db"))
                  .content(ISO_8859_1)
                  .contains("retired"));
    }
    try (Mosquitto again = Mosquitto.start(folder, port, config)) {
      assertThat(rig("devices --lab", lab.resolve("lab.yaml")).out()).contains("retired");
    }
  }
}
