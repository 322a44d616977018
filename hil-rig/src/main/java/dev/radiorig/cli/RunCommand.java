package dev.radiorig.cli;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.network.Topology;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Session;
import dev.radiorig.support.InputException;
import dev.radiorig.verdict.RunResult;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Label, flash, run, collect and judge.")
final class RunCommand extends RigCommand {
  private enum Transport {
    DIRECT,
    MQTT
  }

  @Parameters(paramLabel = "TOPOLOGY", description = FileOptions.TOPOLOGY_HELP)
  private String topology;

  @Mixin private LabelingOptions labeling;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Use these labels instead of computing any.")
  private @Nullable String labels;

  @Mixin private GoalOptions goal;

  @Mixin private FileOptions files;
  @Mixin private BindingOptions bindings;
  @Mixin private ProgramOption program;
  @Mixin private LabOptions lab;

  @Option(
      names = "--transport",
      paramLabel = "direct|mqtt",
      description =
          "With mqtt, virtual nodes go through the broker too. Default: inside the medium.")
  private Transport transport = Transport.DIRECT;

  @Option(
      names = "--medium",
      paramLabel = "ID",
      description =
          "Let a medium server on the broker play the rounds. Its id is 'remote' unless it was"
              + " given another.")
  private @Nullable String medium;

  @Option(
      names = "--takeover",
      description =
          "After the time-out, let a virtual node stand in for a silent device. The result says"
              + " so.")
  private boolean takeover;

  @Option(
      names = "--deadline",
      paramLabel = "TIME",
      description =
          "Fail if a device takes longer than this, such as 10ms, to answer in any round. The"
              + " execution stays the same.")
  private @Nullable Duration deadline;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "Queue for busy devices for up to this long, such as 30m.")
  private @Nullable Duration wait;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Run N times, and sum up passes, incidents and round trips for each device.")
  private @Nullable Integer repeat;

  @Mixin private FaultOptions faults;
  @Mixin private OutputOptions output;

  @Override
  int run(Terminal terminal) {
    RunFolder folder = output.folder();
    if (repeat != null && (repeat < 1 || output.isWatched())) {
      throw new InputException("--repeat takes a number from 1 up, and does not go with --watch");
    }
    LabAccess access = lab.access(terminal);
    Topology network = labeling.load(topology, files, terminal);
    Placement placement =
        bindings.placement(
            network.graph(),
            lab.file(terminal),
            program.command,
            transport == Transport.MQTT,
            medium == null ? lab.file(terminal).medium() : medium,
            takeover);
    ExperimentBuilder builder = labeling.builder(network, labels, files, terminal);
    if (placement.usesDevices()) {
      builder.allowUnknownAlgorithm();
    } else if (deadline != null) {
      throw new InputException("--deadline times the answers of devices, and no node is on one");
    }
    goal.applyTo(builder);
    builder.scenario(faults.scenario(files, terminal));
    Experiment experiment = builder.build();
    RunSetup setup = output.setup(experiment, access, placement, deadline);
    return repeat == null
        ? OutputOptions.show(
            once(experiment, setup, folder, terminal), experiment, folder, terminal)
        : Soak.run(
            repeat, folder, own -> once(experiment, setup.asNewRun(), own, terminal), terminal);
  }

  private RunResult once(
      Experiment experiment, RunSetup setup, RunFolder folder, Terminal terminal) {
    Session session = output.session(experiment, setup, folder, terminal);
    Optional.ofNullable(wait).ifPresent(session::waitUpTo);
    return session.run();
  }
}
