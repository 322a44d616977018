package dev.radiorig.cli;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.lab.maintenance.DeviceMaintenance;
import dev.radiorig.link.SerialLink;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.wire.BrokerAccess;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Set a device's broker and credentials over its serial line.")
final class ConfigureCommand extends RigCommand {
  @Parameters(
      paramLabel = "PORT",
      arity = "1..*",
      description = "The serial port that a device is on.")
  private List<String> ports;

  @Mixin private BrokerOptions broker;

  @Option(
      names = "--credentials",
      paramLabel = "DIR",
      description =
          "Take the device's password and the certificate from what 'rig credentials' made.")
  private @Nullable Path credentials;

  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The port's speed. Default: ${DEFAULT-VALUE}.")
  private int baud = SerialLink.DEFAULT_BAUD;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long the device may stay silent. Default: 20s.")
  private Duration timeout = LabAccess.DEFAULT_TIMEOUT;

  @Override
  int run(Terminal terminal) {
    if (broker.uri == null) {
      throw new InputException(
          "--broker URI is required: the address under which the device reaches the broker");
    }
    String uri = BrokerAccess.anonymous(broker.uri).uri();
    try (Lab lab =
        new Lab(new LabAccess(null, List.of(), baud, List.of(), timeout, Map.of()), terminal)) {
      for (String port : ports) {
        String device =
            new DeviceMaintenance(lab)
                .configure(
                    port,
                    id ->
                        credentials == null
                            ? broker.access(uri, id)
                            : new Credentials(credentials).access(uri, id));
        terminal.print(device + " now uses " + uri);
      }
    }
    return ExitStatus.PASS;
  }
}
