package dev.radiorig.lab.broker;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.testing.Mosquitto;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.BrokerAccess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerTest {
  @TempDir Path folder;

  @Test
  void theEmbeddedBrokerStaysOnLoopbackWithoutCredentials() {
    rig("broker --port 0 --bind 0.0.0.0").gives(2, "--credentials", "--insecure");
  }

  @Test
  void aPortInUseIsAClearError() {
    rig("broker --port " + URI.create(SharedBroker.URI).getPort())
        .gives(3, "cannot listen", "in use");
  }

  @Test
  void addingADeviceKeepsTheOtherSecrets() {
    Credentials credentials = new Credentials(folder);
    rig("credentials --host lab.example --devices a", folder).gives(0);
    BrokerAccess before = credentials.access("ssl://lab.example", "a");
    rig("credentials --host lab.example --devices b", folder).gives(0);

    assertThat(credentials.access("ssl://lab.example", "a")).isEqualTo(before);
    assertThat(credentials.access("ssl://lab.example", "b").password())
        .isNotEqualTo(before.password());
    rig("credentials --host other.example", folder).gives(2, "does not name other.example");
    rig("credentials --host lab.example --devices rig", folder).gives(2, "wider rights");
  }

  @Test
  void theDoctorSeesAMosquittoWithoutNoDelay() throws IOException {
    try (Mosquitto mosquitto = Mosquitto.start(folder, false)) {
      rig("doctor --broker " + mosquitto.uri())
          .gives(3, "PROBLEM  TCP_NODELAY stall", "set_tcp_nodelay true", "no device was found");
    }
    rig("doctor --broker tcp://127.0.0.1:" + Tools.freePort())
        .gives(3, "cannot reach the broker", "remedy");
  }
}
