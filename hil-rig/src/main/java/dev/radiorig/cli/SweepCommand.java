package dev.radiorig.cli;

import static java.util.stream.Collectors.joining;

import dev.radiorig.folder.RunFolder;
import dev.radiorig.input.Documents;
import dev.radiorig.report.Summary;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.sweep.Measurement;
import dev.radiorig.sweep.Sweep;
import dev.radiorig.sweep.SweepPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Run every combination of topologies, algorithms, k, loss and seeds, to a CSV and plots.")
final class SweepCommand extends RigCommand {
  @Parameters(paramLabel = "TOPOLOGY", arity = "0..*", description = FileOptions.TOPOLOGY_HELP)
  private List<String> topologies = new ArrayList<>();

  @Option(
      names = {"--algorithms", "--algorithm"},
      split = ",",
      paramLabel = "NAME",
      description = "Default: kb.")
  private @Nullable List<String> algorithms;

  @Option(
      names = "--k",
      split = ",",
      paramLabel = "K",
      description = "Numbers of sources, or all (default).")
  private @Nullable List<String> k;

  @Option(
      names = "--loss",
      split = ",",
      paramLabel = "P",
      description = "Probabilities of losing a reception. Default: 0.")
  private @Nullable List<Double> loss;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description =
          "Repeat with the seeds 1 to N, which pick the sources and the losses. Default: 1.")
  private @Nullable Integer seeds;

  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "A setting for the labeling schemes that have it, such as delays=codebook.")
  private @Nullable Map<String, String> options;

  @Option(
      names = "--plan",
      paramLabel = "FILE",
      description = "Take all of the above from a YAML file.")
  private @Nullable String plan;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new or empty folder. Default: a new one under runs/.")
  private Path out = Path.of("runs", "sweep-" + RunIds.next());

  @Mixin private FileOptions files;
  @Mixin private PluginOptions plugins;

  @Override
  int run(Terminal terminal) {
    if (plan != null
        && (!topologies.isEmpty()
            || Stream.of(algorithms, k, loss, seeds, options).anyMatch(Objects::nonNull))) {
      throw new InputException(
          "--plan says what to run, so it does not go with topologies or lists on the command"
              + " line");
    }
    SweepPlan chosen =
        plan == null
            ? new SweepPlan(
                null, List.of(new SweepPlan.Part(topologies, algorithms, k, loss, seeds, options)))
            : Documents.read(files.open(plan, terminal), SweepPlan.class);
    Sweep sweep =
        new Sweep(chosen, name -> files.load(name, terminal), plugins.catalog(), terminal);
    terminal.ctrlC().allowCleanUp();
    List<Measurement> rows = sweep.run(new RunFolder(out));
    Map<String, Long> verdicts =
        rows.stream()
            .collect(
                Collectors.groupingBy(Measurement::verdict, TreeMap::new, Collectors.counting()));
    terminal.print(
        Text.count(rows.size(), "run")
            + ": "
            + verdicts.entrySet().stream()
                .map(entry -> Text.number(entry.getValue()) + " " + entry.getKey())
                .collect(joining(", ")));
    terminal.print(Summary.line("table", out.resolve(Sweep.TABLE).toString()));
    terminal.print(Summary.line("plots", out.resolve(Sweep.PLOTS).toString()));
    return ExitStatus.PASS;
  }
}
