package dev.radiorig.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.support.InputException;
import dev.radiorig.wire.BrokerAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class RelayOptionsTest {
  private static final String BROKER = "tcp://127.0.0.1:1";

  @TempDir Path folder;

  @Test
  void aBoardLogsInUnderItsIdWithThePasswordThatIsThereWhenItComes() throws IOException {
    RelayOptions options = new RelayOptions();
    options.passwordDir = folder;
    Function<String, BrokerAccess> access = options.accessById(new BrokerOptions(), BROKER);
    assertThatThrownBy(() -> access.apply("a")).hasMessageContaining("has no password for a");

    Files.writeString(folder.resolve("a.password"), "secret\n");
    assertThat(access.apply("a")).isEqualTo(new BrokerAccess(BROKER, "a", "secret", null));
  }

  @ParameterizedTest
  @CsvSource({
    "--relay DIR/tty --serial DIR/other, give one of --serial and --relay",
    "--relay DIR/tty --device-id pi, --device-id is for a device",
    "--relay DIR/tty --baud 0, must be positive",
    "--relay DIR/[, is not a pattern",
    "--relay=, needs a serial port",
    "--relay DIR/tty --password-dir DIR/missing, is not a folder",
    "--relay DIR/tty --password-dir DIR --username pi, leave out --username",
    "--state-dir DIR --password-dir DIR, --password-dir is for --relay"
  })
  void whatCannotWorkIsRefusedAtTheStart(String words, String cause) {
    FirmwareMain firmware = new FirmwareMain();
    new CommandLine(firmware)
        .parseArgs((words.replace("DIR", folder.toString()) + " --broker " + BROKER).split(" "));
    assertThatThrownBy(firmware::call)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
