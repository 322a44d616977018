package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.CLOCKS;
import static dev.radiorig.options.RunOptions.PROGRAM;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.medium.radio.Graph;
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

  @Option(
      names = "--air",
      description =
          "Let every node use its board's own radio and clock, and judge the run from the boards'"
              + " journals. It implies --clocks.")
  private boolean air;

  @Mixin private AirOptions airOptions;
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
    if (airOptions.isGiven() && !air) {
      throw new InputException(
          "--air-channel and --air-power tune the boards' own radios, so they need --air");
    }
    RunDescription run =
        (air ? describedRun().with(CLOCKS, true) : describedRun()).withTopology(topology);
    RunInputs inputs = new RunInputs(terminal);
    Graph graph = inputs.topology(run).graph();
    Placement bound =
        air
            ? bindings.inPlace(graph, lab.file(terminal))
            : bindings.placement(graph, lab.file(terminal));
    Placement placement =
        new Placement(
            bound.targets(),
            bound.useFree(),
            run.get(PROGRAM),
            transport == Transport.MQTT,
            medium == null && !air ? lab.file(terminal).medium() : medium,
            takeover);
    if (deadline != null && !placement.usesDevices()) {
      throw new InputException("--deadline times the answers of devices, and no node is on one");
    }
    Experiment experiment =
        new ExperimentBuilder(run, inputs, terminal)
            .allowUnknownAlgorithm(air || placement.usesDevices())
            .build();
    RunSetup setup =
        output
            .setup(experiment, access, placement, deadline)
            .onTheAir(air ? airOptions.tuning() : null);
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
