package dev.radiorig.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.Goal;
import dev.radiorig.input.Documents;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.tools.sweep.Shard;
import dev.radiorig.tools.sweep.Sweep;
import dev.radiorig.tools.sweep.SweepAlgorithms;
import dev.radiorig.tools.sweep.SweepFolder;
import dev.radiorig.tools.sweep.SweepPlan;
import dev.radiorig.tools.sweep.SweepRow;
import dev.radiorig.tools.sweep.SweepSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Run every combination of topologies, algorithms, packets, k, loss and seeds, to a CSV and"
            + " plots.")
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
      description =
          "A setting for the labeling schemes that have it, such as patience=4. Repeat a key to try"
              + " each value.")
  private @Nullable List<String> options;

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

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only the I-th of N equal parts, counted from 1.")
  private @Nullable String shard;

  @Option(names = "--resume", description = "Go on with the sweep in --out, if there is one.")
  private boolean resume;

  @Option(
      names = "--merge",
      arity = "1..*",
      paramLabel = "DIR",
      description = "Run nothing, but join these shards' folders in --out.")
  private @Nullable List<Path> merge;

  @Option(
      names = "--phy",
      split = ",",
      paramLabel = "NAME|FILE",
      description = "Physical layers: " + PacketOptions.PHYS)
  private List<String> phys = new ArrayList<>();

  @Option(
      names = "--message-bytes",
      split = ",",
      paramLabel = "N",
      description = "Lengths of the texts that are drawn for the sources.")
  private List<Integer> messageBytes = new ArrayList<>();

  @Option(
      names = "--program",
      paramLabel = "COMMAND",
      description =
          "Run the nodes of every algorithm that this program announces as processes of it.")
  private @Nullable String program;

  @Mixin private PacketOptions.Limit limit;
  @Mixin private GoalOptions goal;
  @Mixin private BorrowOptions borrowed;
  @Mixin private RadioOptions radio;
  @Spec private CommandLine.Model.CommandSpec spec;
  @Mixin private FileOptions files;
  @Mixin private PluginOptions plugins;

  @Override
  int run(Terminal terminal) {
    Collection<SweepRow> rows = merge == null ? sweep(terminal) : merge(merge, terminal);
    Map<String, Long> verdicts =
        rows.stream()
            .collect(Collectors.groupingBy(SweepRow::verdict, TreeMap::new, Collectors.counting()));
    terminal.print(
        Text.count(rows.size(), "run")
            + (rows.isEmpty() ? "" : ": ")
            + verdicts.entrySet().stream()
                .map(entry -> Text.number(entry.getValue()) + " " + entry.getKey())
                .collect(joining(", ")));
    terminal.print(Summary.line("table", out.resolve(SweepFolder.TABLE).toString()));
    terminal.print(Summary.line("plots", out.resolve(SweepFolder.PLOTS).toString()));
    return ExitStatus.PASS;
  }

  private Collection<SweepRow> merge(List<Path> shards, Terminal terminal) {
    if (!topologies.isEmpty()
        || !GivenOptions.of(spec, name -> !Set.of("--merge", "--out", "--verbose").contains(name))
            .isEmpty()) {
      throw new InputException("--merge takes the shards' folders and --out, and nothing else");
    }
    return SweepFolder.merge(shards, out, terminal);
  }

  private Collection<SweepRow> sweep(Terminal terminal) {
    if (resume && GivenOptions.of(spec, "--out"::equals).isEmpty()) {
      throw new InputException("--resume needs the sweep's folder as --out");
    }
    Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
    Set<String> repeated =
        new HashSet<>(requireNonNull(spec.mixins().get("files")).optionsMap().keySet());
    repeated.add("--plugin");
    Sweep sweep =
        new Sweep(
            plan(terminal),
            (name, settings) -> files.load(name, settings.followsFile(), terminal),
            new SweepSettings(
                radio.settings(),
                phys,
                messageBytes,
                limit.mtu,
                limit.fragment,
                Goal.of(goal.until, goal.minDelivery),
                goal.maxRounds,
                borrowed.scheme,
                borrowed.advice),
            name -> files.open(name, terminal),
            new SweepAlgorithms(plugins.catalog(), plugins.jars(), program, terminal),
            GivenOptions.of(spec, repeated::contains),
            terminal);
    terminal.ctrlC().allowCleanUp();
    return sweep.run(out, part, resume);
  }

  private SweepPlan plan(Terminal terminal) {
    if (plan == null) {
      Map<String, SweepPlan.Values> values = new LinkedHashMap<>();
      KeyValues.of(requireNonNullElse(options, List.of()))
          .forEach((key, all) -> values.put(key, new SweepPlan.Values(all)));
      return new SweepPlan(
          null, List.of(SweepPlan.Part.of(topologies, algorithms, k, loss, seeds, values)));
    }
    if (!topologies.isEmpty()
        || Stream.of(algorithms, k, loss, seeds, options).anyMatch(Objects::nonNull)) {
      throw new InputException(
          "--plan says what to run, so it does not go with topologies or lists on the command"
              + " line");
    }
    return Documents.read(files.open(plan, terminal), SweepPlan.class);
  }
}
