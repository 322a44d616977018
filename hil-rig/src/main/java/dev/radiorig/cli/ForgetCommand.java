package dev.radiorig.cli;

import dev.radiorig.lab.Lab;
import dev.radiorig.lab.maintenance.DeviceMaintenance;
import dev.radiorig.support.ExitStatus;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Have the broker forget a retired device, so that it is no longer listed as offline.")
final class ForgetCommand extends RigCommand {
  @Parameters(paramLabel = "ID", arity = "1..*", description = "A device's id.")
  private List<String> devices;

  @Mixin private LabOptions options;

  @Override
  int run(Terminal terminal) {
    try (Lab lab = new Lab(options.access(terminal), terminal)) {
      new DeviceMaintenance(lab).forget(devices);
      for (String device : devices) {
        terminal.print(
            device
                + " is forgotten"
                + (lab.access().pool().contains(device)
                    ? "; take it out of the lab file too"
                    : ""));
      }
    }
    return ExitStatus.PASS;
  }
}
