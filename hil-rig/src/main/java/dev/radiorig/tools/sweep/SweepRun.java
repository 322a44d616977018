package dev.radiorig.tools.sweep;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.rounds.Costs;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** One combination of a plan's lists. */
record SweepRun(Series series, double loss, int seed) {

  /**
   * What was asked for, whatever the topology's file is called. Journals store a hash of these, so
   * they must stay as they are.
   */
  String identity(String topologyFingerprint) {
    return List.of(
            topologyFingerprint,
            series.network.radio().settings().options(),
            series.algorithm.name(),
            series.algorithm.version(),
            series.options,
            series.k,
            loss,
            seed)
        + String.join(" ", series.furtherOptions());
  }

  SweepNetwork network() {
    return series.network;
  }

  /** Plays it; {@code commonOptions} are those that a command needs to read its topology. */
  SweepRow measure(List<String> commonOptions) {
    try {
      Experiment labeled = series.isGossip() ? series.gossip() : series.label(sources());
      RunResult result =
          new Runner(
                  labeled.withScenario(new Scenario(seed, SweepPlan.Part.lossOf(loss))),
                  RunSetup.onProgram(series.program),
                  Feedback.SILENT)
              .run(event -> {});
      if (result.verdict() == Verdict.ERROR) {
        throw new LabException(result.reason());
      }
      return result.verdict() == Verdict.PASS
          ? row(result, null, null)
          : row(result, result.reason(), command(commonOptions));
    } catch (InputException refusal) {
      return row(null, refusal.getMessage(), null);
    }
  }

  private List<String> sources() {
    List<String> nodes = new ArrayList<>(network().topology().graph().names());
    Collections.shuffle(nodes, new Random(Hashing.combine(0, seed)));
    return nodes.subList(0, series.k);
  }

  private String command(List<String> commonOptions) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "rig",
                "run",
                network().topology().origin(),
                "--algorithm",
                series.algorithm.name()));
    words.addAll(commonOptions);
    words.addAll(network().radio().settings().options());
    series.options.forEach((key, value) -> words.addAll(List.of("--option", key + "=" + value)));
    words.addAll(series.furtherOptions());
    if (series.program != null) {
      words.addAll(List.of("--program", series.program));
    }
    if (!series.isGossip()) {
      words.addAll(sourceOptions());
    }
    if (loss > 0) {
      words.addAll(List.of("--loss", BigDecimal.valueOf(loss).toPlainString()));
    }
    words.addAll(List.of("--seed", Integer.toString(seed)));
    return CommandWords.join(words);
  }

  /** One list, unless {@code --sources} would read that as something else. */
  private List<String> sourceOptions() {
    List<String> names = sources();
    String list = String.join(",", names);
    boolean plain =
        !list.equals(SweepPlan.Part.ALL)
            && (names.size() == 1 || network().topology().graph().indexOf(list) < 0)
            && names.stream().allMatch(name -> !name.contains(",") && name.equals(name.strip()));
    return plain
        ? List.of("--sources=" + list)
        : names.stream().map(name -> "--source=" + name).toList();
  }

  private SweepRow row(
      @Nullable RunResult played, @Nullable String note, @Nullable String command) {
    Optional<RunResult> result = Optional.ofNullable(played);
    Optional<AirCosts> air = result.map(RunResult::air);
    Optional<RunResult.Totals> totals = result.map(RunResult::totals);
    return new SweepRow(
        network().topology().origin(),
        series.algorithm.name(),
        series.k,
        loss,
        seed,
        network().size(),
        network().maxDegree(),
        network().distinguishingNumber(),
        played == null ? SweepRow.SKIPPED : played.verdict().toString(),
        result.map(run -> run.subject().labelBits()).orElse(null),
        result.map(RunResult::rounds).orElse(null),
        result.map(run -> run.execution().deliveredRound()).orElse(null),
        result.map(SweepRun::deliveredShare).orElse(null),
        result.map(RunResult::digest).orElse(null),
        note,
        totals.map(RunResult.Totals::transmissions).orElse(null),
        totals.map(RunResult.Totals::busiest).map(RunResult.Busiest::transmissions).orElse(null),
        totals.map(RunResult.Totals::largestMessage).map(Costs.LargestMessage::bytes).orElse(null),
        result.map(run -> beyondLabel(run.subject())).orElse(null),
        network().radio().settings().describe(),
        series.options.isEmpty()
            ? null
            : series.options.entrySet().stream().map(String::valueOf).collect(joining(" ")),
        command,
        series.packets.phy(),
        air.map(AirCosts::mtu).orElse(null),
        air.map(AirCosts::fragment).orElse(null),
        result.map(run -> run.subject().messageBytes()).orElse(series.packets.messageBytes()),
        textOf(series.packets.options()),
        textOf(series.settings.goal().options()),
        series.program,
        air.map(AirCosts::largestBytes).orElse(null),
        air.map(AirCosts::deliveredMicros).orElse(null),
        air.map(AirCosts::totalMicros).orElse(null),
        air.map(AirCosts::txMicros).orElse(null),
        air.map(AirCosts::rxMicros).orElse(null),
        air.map(AirCosts::millijoules).orElse(null),
        air.map(AirCosts::mostSpent).map(AirCosts.MostSpent::millijoules).orElse(null));
  }

  private static @Nullable String textOf(List<String> words) {
    return words.isEmpty() ? null : String.join(" ", words);
  }

  private static @Nullable String beyondLabel(RunResult.Subject subject) {
    if (subject.randomised() != null) {
      return subject.adviceNumbers() > 0 ? "advice, seed" : "seed";
    }
    return subject.adviceNumbers() > 0 ? "advice" : null;
  }

  private static double deliveredShare(RunResult result) {
    double missing =
        result.nodes().stream().mapToLong(node -> requireNonNullElse(node.missing(), 0)).sum();
    return 1 - missing / result.nodes().size() / result.subject().sources();
  }
}
