package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.CLOCKS;
import static dev.radiorig.options.RunOptions.MTU;
import static dev.radiorig.options.RunOptions.PHY;
import static dev.radiorig.options.RunOptions.RADIO;
import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.RunInputs;
import dev.radiorig.lab.DeviceStatus;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LabFile;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.lab.radio.LinkSurvey;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.packets.Clocks;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.output.export.SurveyTable;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.NameOrder;
import dev.radiorig.support.Text;
import dev.radiorig.wire.AirRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Measure which boards hear each other with their own radios, and write that as a topology.")
final class SurveyCommand extends RigCommand {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The table, with the columns src, dst, pdr and rssi.")
  @SuppressWarnings("NullAway.Init") // Required, so picocli sets it.
  private Path out;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "How many frames of full size each board sends. Default: ${DEFAULT-VALUE}.")
  private int frames = 100;

  @Mixin private AirOptions air;
  @Mixin private LabOptions options;
  @Mixin private OutputFiles output;

  @Override
  List<RunOption<?>> runOptions() {
    return List.of(PHY, MTU);
  }

  @Override
  int run(Terminal terminal) {
    if (frames < 1 || frames > Clocks.MOST_ROUNDS) {
      throw new InputException(
          "--frames must be from 1 to " + Text.number(Clocks.MOST_ROUNDS) + ", not " + frames);
    }
    if (!describedRun().has(PHY)) {
      throw new InputException("say which radio to survey, such as --phy 802.15.4 or --phy nrf-1m");
    }
    output.requireWritable(out);
    PacketRules rules =
        requireNonNull(new RunInputs(terminal).packets(describedRun().with(CLOCKS, true)).rules());
    terminal.ctrlC().allowCleanUp();
    SurveyTable table;
    List<String> names;
    try (Lab lab = new Lab(options.access(terminal), terminal)) {
      Map<String, Address> boards = lab.locate(targets(lab, options.file(terminal)));
      names = boards.keySet().stream().sorted(NameOrder.NATURAL).toList();
      if (Set.copyOf(boards.values()).size() < Math.max(2, boards.size())) {
        throw new InputException(
            "a survey needs at least two boards, all different, and the lab has "
                + (names.isEmpty()
                    ? "none; give --lab FILE, --serial PATH or --broker URI"
                    : Text.some(boards.values())));
      }
      table =
          new SurveyTable(
              names,
              frames,
              new LinkSurvey(
                      lab,
                      names.stream().map(name -> requireNonNull(boards.get(name))).toList(),
                      air.tuning().forPhy(requireNonNull(rules.phy()).name()),
                      new AirRequest.SurveySend(frames, rules.frameBytes(), rules.roundMicros(0)))
                  .measure());
    }
    output.write(out, table::write);
    terminal.print(
        out
            + ": "
            + Text.count(names.size(), "board")
            + ", each of which sent "
            + Text.count(frames, "frame")
            + " of "
            + Text.count(rules.frameBytes(), "byte")
            + "; "
            + Text.count(table.directions(), "direction")
            + " delivered");
    if (!table.unheard().isEmpty()) {
      terminal.print(Summary.line("unheard", "nobody heard " + Text.some(table.unheard())));
    }
    if (!table.deaf().isEmpty()) {
      terminal.print(Summary.line("deaf", Text.some(table.deaf()) + " heard nobody"));
    }
    RunDescription prediction =
        RunDescription.on(out.toString())
            .overriddenBy(describedRun())
            .with(ALGORITHM, "sturdy")
            .with(RADIO, "measured")
            .with(CLOCKS, true);
    terminal.print(
        Summary.line(
            "next",
            table.isConnected()
                ? CommandWords.join(prediction.command())
                : "the boards do not form one network; move them closer or raise --air-power, and"
                    + " survey again"));
    return ExitStatus.PASS;
  }

  /** The lab file's nodes, or else every board that has a radio, under its own id. */
  private static Map<String, String> targets(Lab lab, LabFile file) {
    if (file.bindings() != null && !file.bindings().isEmpty()) {
      return file.bindings();
    }
    Map<String, String> byId = new TreeMap<>();
    if (file.devices() != null) {
      file.devices().forEach(id -> byId.put(id, id));
      return byId;
    }
    for (DeviceStatus device : lab.survey()) {
      if (device.info() != null && device.info().air() != null) {
        byId.put(device.id(), device.id());
      } else {
        lab.feedback()
            .notice(
                "left out device "
                    + device.id()
                    + (device.info() == null
                        ? ", which does not answer"
                        : ", which has no radio, or firmware that is too old for it"));
      }
    }
    return byId;
  }
}
