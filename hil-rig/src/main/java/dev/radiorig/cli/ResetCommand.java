package dev.radiorig.cli;

import dev.radiorig.lab.Lab;
import dev.radiorig.lab.maintenance.DeviceMaintenance;
import dev.radiorig.support.ExitStatus;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Run a device's reset command from the lab file, and wait until it answers again.")
final class ResetCommand extends RigCommand {
  @Parameters(paramLabel = "ID", arity = "1..*", description = "A device's id.")
  private List<String> devices;

  @Option(names = "--force", description = "Reset it even if a run holds it.")
  private boolean force;

  @Mixin private LabOptions options;

  @Override
  int run(Terminal terminal) {
    try (Lab lab = new Lab(options.access(terminal), terminal)) {
      for (String device : devices) {
        new DeviceMaintenance(lab).reset(device, force);
        terminal.print(device + " was reset, and answers");
      }
    }
    return ExitStatus.PASS;
  }
}
