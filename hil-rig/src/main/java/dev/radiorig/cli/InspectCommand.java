package dev.radiorig.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.json.Json;
import dev.radiorig.network.Topology;
import dev.radiorig.network.bounds.LowerBound;
import dev.radiorig.network.format.TopologyWriter;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.Text;
import dev.radiorig.support.Units;
import dev.radiorig.tools.inspect.Inspection;
import dev.radiorig.verdict.AirCosts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Facts about a network, and each algorithm's label bits and rounds beside the lower bound.")
final class InspectCommand extends RigCommand {
  @Parameters(paramLabel = "TOPOLOGY", description = RunOptionSpecs.TOPOLOGY_HELP)
  private String topology;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--write",
      paramLabel = "FILE",
      description = "Also write the topology as it was read, to a .graphml, .dot or .json file.")
  private @Nullable Path copy;

  @Mixin private OutputFiles output;

  @Override
  List<RunOption<?>> runOptions() {
    return RunOptionSpecs.forLabeling();
  }

  @Override
  int run(Terminal terminal) {
    RunDescription run = describedRun().withTopology(topology);
    RunInputs inputs = new RunInputs(terminal);
    Topology network = inputs.topology(run);
    if (copy != null) {
      TopologyWriter writer = TopologyWriter.forFile(copy);
      output.write(copy, stream -> writer.write(network, stream));
    }
    Inspection found = Inspection.of(run, inputs, terminal);
    if (json) {
      ObjectNode facts = Json.MAPPER.valueToTree(found);
      terminal.printJson(
          network.reading() == null ? facts : facts.put("readAs", network.reading()));
    } else {
      describe(network, found, terminal);
    }
    return ExitStatus.PASS;
  }

  private static void describe(Topology network, Inspection found, Terminal terminal) {
    terminal.print(
        network.origin()
            + ": "
            + Text.count(found.nodes(), "node")
            + ", "
            + Text.count(found.edges(), "link")
            + ", maximum degree "
            + Text.number(found.maxDegree())
            + (found.tree()
                ? "; a tree with distinguishing number " + found.distinguishingNumber()
                : ""));
    if (network.reading() != null) {
      terminal.print("read as " + network.reading());
    }
    if (found.components() > 1) {
      terminal.print("not connected: " + network.describeComponents());
      return;
    }
    terminal.print(
        "diameter "
            + (found.diameter() != null
                ? found.diameter().toString()
                : found.diameterAtLeast() + " to " + found.diameterAtMost())
            + (found.interferingPairs() == 0
                ? ""
                : "; "
                    + Text.count(found.interferingPairs(), "pair")
                    + " without a link interfere"));
    terminal.print("");
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of("with " + Text.count(found.sources(), "source"), "bits", "rounds", "")));
    for (Inspection.Cost cost : found.algorithms()) {
      rows.add(
          List.of(
              cost.algorithm(),
              Objects.toString(cost.labelBits(), "-"),
              cost.rounds() == null ? "-" : Text.number(cost.rounds()),
              Stream.of(
                      describe(cost.air()),
                      requireNonNullElse(cost.note(), "").replaceFirst("; .*", ""))
                  .filter(part -> !part.isEmpty())
                  .collect(Collectors.joining("; "))));
    }
    LowerBound bound = found.lowerBound();
    rows.add(
        bound == null
            ? List.of(
                "lower bound",
                "-",
                "",
                "the paper has one for complete graphs, and for gossip on trees")
            : List.of(
                "lower bound",
                Integer.toString(bound.bits()),
                "",
                bound.reason() + ": " + Text.number(bound.distinctLabels()) + " here"));
    rows.add(
        List.of(
            "least rounds",
            "",
            Text.number(requireNonNull(found.leastRounds())),
            "a message moves one hop in a round"));
    terminal.printTable(rows);
  }

  private static String describe(@Nullable AirCosts air) {
    if (air == null || (!air.fragment() && air.largestBytes() > air.mtu())) {
      return "";
    }
    return "messages of up to "
        + Text.count(air.largestBytes(), "byte")
        + (air.totalMicros() == null
            ? ""
            : ", "
                + Units.time(air.totalMicros().doubleValue())
                + ", "
                + Units.energy(requireNonNull(air.millijoules())));
  }
}
