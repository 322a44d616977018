package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.PROGRAM;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.options.RunOptions;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Session;
import dev.radiorig.support.InputException;
import dev.radiorig.verdict.RunResult;
import java.time.Duration;
import java.util.List;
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

  @Parameters(paramLabel = "TOPOLOGY", description = RunOptionSpecs.TOPOLOGY_HELP)
  private String topology;

  @Mixin private BindingOptions bindings;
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

  @Mixin private OutputOptions output;

  @Override
  List<RunOption<?>> runOptions() {
    return RunOptions.all();
  }

  @Override
  int run(Terminal terminal) {
    RunFolder folder = output.folder();
    if (repeat != null && (repeat < 1 || output.isWatched())) {
      throw new InputException("--repeat takes a number from 1 up, and does not go with --watch");
    }
    LabAccess access = lab.access(terminal);
    RunDescription run = describedRun().withTopology(topology);
    RunInputs inputs = new RunInputs(terminal);
    Placement bound = bindings.placement(inputs.topology(run).graph(), lab.file(terminal));
    Placement placement =
        new Placement(
            bound.targets(),
            bound.useFree(),
            run.get(PROGRAM),
            transport == Transport.MQTT,
            medium == null ? lab.file(terminal).medium() : medium,
            takeover);
    if (deadline != null && !placement.usesDevices()) {
      throw new InputException("--deadline times the answers of devices, and no node is on one");
    }
    Experiment experiment =
        new ExperimentBuilder(run, inputs, terminal)
            .allowUnknownAlgorithm(placement.usesDevices())
            .build();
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
