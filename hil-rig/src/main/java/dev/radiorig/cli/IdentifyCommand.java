package dev.radiorig.cli;

import dev.radiorig.lab.Lab;
import dev.radiorig.lab.maintenance.DeviceMaintenance;
import dev.radiorig.support.ExitStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Blink a device's LEDs, or without an id, wait for a button and say which device it is on.")
final class IdentifyCommand extends RigCommand {
  @Parameters(paramLabel = "ID", arity = "0..*", description = "A device's id, or serial:PATH.")
  private List<String> targets = new ArrayList<>();

  @Option(names = "--for", paramLabel = "TIME", description = "How long to blink. Default: 5s.")
  private Duration blinking = Duration.ofSeconds(5);

  @Mixin private LabOptions options;

  @Override
  int run(Terminal terminal) {
    try (Lab lab = new Lab(options.access(terminal), terminal)) {
      DeviceMaintenance maintenance = new DeviceMaintenance(lab);
      if (targets.isEmpty()) {
        terminal.print(maintenance.awaitButton(terminal));
      }
      maintenance
          .blink(targets, blinking)
          .forEach(
              (device, info) ->
                  terminal.print(
                      device
                          + (info.gpio()
                              ? " is blinking"
                              : " answers, but has no GPIO to blink with")));
    }
    return ExitStatus.PASS;
  }
}
