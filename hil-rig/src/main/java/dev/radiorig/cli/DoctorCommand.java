package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.PLUGIN;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.maintenance.Doctor;
import dev.radiorig.options.RunOption;
import dev.radiorig.support.ExitStatus;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Check the broker, the ports and the devices, and say how to mend what is wrong.")
final class DoctorCommand extends RigCommand {
  @Mixin private LabOptions options;

  @Override
  List<RunOption<?>> runOptions() {
    return List.of(PLUGIN);
  }

  @Override
  int run(Terminal terminal) {
    List<Doctor.Finding> findings;
    try (Lab lab = new Lab(options.access(terminal), terminal)) {
      findings = new Doctor(lab, AlgorithmCatalog.of(describedRun()).algorithms()).examine();
    }
    for (Doctor.Finding finding : findings) {
      terminal.printVerdict(
          finding.remedy() == null,
          (finding.remedy() == null ? "ok       " : "PROBLEM  ") + finding.text());
      if (finding.remedy() != null) {
        terminal.print("         remedy: " + finding.remedy());
      }
    }
    return findings.stream().allMatch(finding -> finding.remedy() == null)
        ? ExitStatus.PASS
        : ExitStatus.LAB_FAILED;
  }
}
