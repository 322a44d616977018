package dev.radiorig.cli;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.broker.EmbeddedBroker;
import dev.radiorig.lab.process.FirmwareProcesses;
import dev.radiorig.options.RunDescription;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.output.report.Summary;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Session;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.tools.demo.BuggyDevice;
import dev.radiorig.tools.demo.RadioComparison;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import dev.radiorig.wire.BrokerAccess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Check three firmware processes in a gossip on 24 nodes, catch a planted bug, and compare"
            + " the algorithms under interference, loss and moved nodes.")
final class DemoCommand extends RigCommand {
  private static final String TOPOLOGY = "disk:24,6,7";
  private static final List<Integer> NODES_ON_DEVICES = List.of(2, 12, 21);

  /** Three Java runtimes start at once, perhaps on a Pi. */
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  @Mixin private OutputOptions output;

  @Override
  int run(Terminal terminal) {
    RunFolder folder = output.folder();
    RunDescription run = RunDescription.on(TOPOLOGY);
    RunInputs inputs = new RunInputs(terminal);
    Experiment experiment = ExperimentBuilder.quietly(run, inputs);
    terminal.ctrlC().allowCleanUp();
    terminal.progress("starting the embedded broker");
    try (EmbeddedBroker broker = EmbeddedBroker.onLoopback(0)) {
      LabAccess lab = LabAccess.through(BrokerAccess.anonymous(broker.uri()), TIMEOUT);
      int status = checkFirmware(experiment, lab, folder, terminal);
      if (status != ExitStatus.PASS) {
        return status;
      }
      catchBug(experiment, lab, folder, terminal);
    }
    terminal.print("");
    terminal.print("The same network on virtual nodes, where each column adds to the one before:");
    terminal.printTable(RadioComparison.on(run, inputs));
terminal.print("");
terminal.print("On the ideal radio, with each node moved by about a fifth of the range after the labeling:");
terminal.printTable(RadioComparison.afterMoves(run, inputs));
    terminal.print("");
    terminal.print("For a real network: rig run NETWORK --algorithm sturdy --phy 802.15.4 --clocks");
    terminal.print(
        "To test your own firmware: rig conform exec:PROGRAM, or rig conform serial:PORT");
    return ExitStatus.PASS;
  }

  private int checkFirmware(
      Experiment experiment, LabAccess lab, RunFolder folder, Terminal terminal) {
    String broker = requireNonNull(lab.broker()).uri();
    try (FirmwareProcesses devices = new FirmwareProcesses()) {
      Map<Integer, String> targets = new TreeMap<>();
      NODES_ON_DEVICES.forEach(node -> targets.put(node, "demo-" + (targets.size() + 1)));
      targets.values().forEach(id -> devices.start(id, broker));
      terminal.notice(
          "started a broker on "
              + broker
              + " and the firmware processes "
              + String.join(", ", targets.values()));
      RunSetup setup = output.setup(experiment, lab, Placement.on(targets), null);
      return OutputOptions.show(
          output.session(experiment, setup, folder, terminal).run(), experiment, folder, terminal);
    }
  }

  private static void catchBug(
      Experiment experiment, LabAccess lab, RunFolder folder, Terminal terminal) {
    RunFolder own = new RunFolder(folder.path().resolve("planted-bug"));
    try (BuggyDevice device =
        new BuggyDevice(
            requireNonNull(experiment.algorithm().implementation()),
            requireNonNull(lab.broker()))) {
      RunSetup setup =
          RunSetup.of(lab, Placement.on(Map.of(NODES_ON_DEVICES.get(1), BuggyDevice.ID)), true);
      RunResult result = new Session(experiment, setup, own, Feedback.SILENT).run();
      if (result.verdict() == Verdict.ERROR) {
        throw new LabException(result.reason());
      }
      terminal.print("");
      terminal.print(
          "The same run with a bug planted in one device, whose timers run a round too long:");
      terminal.print(Summary.line("finding", result.reason()));
      terminal.print(Summary.line("report", own.path().resolve(RunFolder.REPORT).toString()));
    }
  }
}
