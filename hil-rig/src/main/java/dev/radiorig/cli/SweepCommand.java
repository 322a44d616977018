package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.ENCODING;
import static java.util.stream.Collectors.joining;

import dev.radiorig.input.Documents;
import dev.radiorig.network.format.Topologies;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.options.RunOptions;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.tools.sweep.Shard;
import dev.radiorig.tools.sweep.Sweep;
import dev.radiorig.tools.sweep.SweepFolder;
import dev.radiorig.tools.sweep.SweepPart;
import dev.radiorig.tools.sweep.SweepPlan;
import dev.radiorig.tools.sweep.SweepRow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Run every combination of some topologies, option values, numbers of sources and seeds, to"
            + " a CSV and plots.")
final class SweepCommand extends RigCommand {
  @Parameters(paramLabel = "TOPOLOGY", arity = "0..*", description = RunOptionSpecs.TOPOLOGY_HELP)
  private List<String> topologies = new ArrayList<>();

  @Option(
      names = "--k",
      split = ",",
      paramLabel = "K",
      description = "Numbers of sources, or all (default).")
  private List<String> k = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description =
          "Repeat with N seeds, from --seed on. They pick the sources and the losses. Default: 1.")
  private @Nullable Integer seeds;

  @Option(
      names = "--plan",
      paramLabel = "FILE",
      description =
          "Take the runs from a YAML file, whose options override those of the command line"
              + " singly.")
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

  @Override
  List<RunOption<?>> runOptions() {
    return RunOptions.all();
  }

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
    Map<RunOption<?>, List<String>> typed = RunOptionSpecs.typed(spec, runOptions());
    typed.replaceAll((option, texts) -> option.isSwept() ? SweepPart.split(option, texts) : texts);
    SweepPart commandLine = new SweepPart(topologies, k, seeds, typed);
    Sweep sweep = new Sweep(parts(commandLine, terminal), commandLine, terminal);
    terminal.ctrlC().allowCleanUp();
    return sweep.run(out, part, resume);
  }

  private List<SweepPart> parts(SweepPart commandLine, Terminal terminal) {
    if (topologies.isEmpty() == (plan == null)) {
      throw new InputException(
          plan == null
              ? "a sweep needs at least one topology, or --plan FILE"
              : "--plan says what to run, so it does not go with topologies on the command line");
    }
    if (plan == null) {
      return List.of(commandLine);
    }
    RunDescription reading =
        RunDescription.EMPTY.withTyped(
            ENCODING, commandLine.texts().getOrDefault(ENCODING, List.of()));
    return Documents.read(Topologies.open(plan, reading, terminal::notice), SweepPlan.class)
        .sweeps();
  }
}
