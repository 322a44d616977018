package dev.radiorig.tools.sweep;

import static dev.radiorig.options.RunOptions.ADVICE;
import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.BURST;
import static dev.radiorig.options.RunOptions.LOSS;
import static dev.radiorig.options.RunOptions.MOVE;
import static dev.radiorig.options.RunOptions.MTU;
import static dev.radiorig.options.RunOptions.PROGRAM;
import static dev.radiorig.options.RunOptions.SCENARIO;
import static dev.radiorig.options.RunOptions.SCHEME;
import static dev.radiorig.options.RunOptions.SEED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.LabelerOptions;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.experiment.Scenarios;
import dev.radiorig.json.Json;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.network.MovedNodes;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.options.RunOption.Topic;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells out the parts of a sweep into its runs, and so finds bad input before any is played. */
final class SweepRuns {
  private static final int MAX_RUNS = 10_000_000;

  private final List<SweepRun> runs = new ArrayList<>();
  private final Map<RunDescription, SweepAlgorithms> code = new LinkedHashMap<>();
  private final RunInputs inputs;

  SweepRuns(List<SweepPart> parts, Feedback feedback) {
    inputs = new RunInputs(feedback);
    for (SweepPart part : parts) {
      for (String topology : part.topologies()) {
        for (RunDescription run :
            part.vary(RunDescription.on(topology), Topic.RADIO, Topic.FILES, Topic.CODE)) {
          SweepAlgorithms algorithms =
              code.computeIfAbsent(
                  run.only(Topic.CODE),
                  own -> new SweepAlgorithms(own, inputs.catalog(own), feedback));
          addAlgorithms(part, run, SweepNetwork.of(run, inputs), algorithms);
        }
      }
    }
    Set<String> names = series().map(one -> one.algorithm.name()).collect(Collectors.toSet());
    code.values().forEach(algorithms -> algorithms.requireUsed(names));
    if (parts.stream().anyMatch(part -> isGiven(SCHEME, part) || isGiven(ADVICE, part))
        && series().allMatch(one -> one.algorithm.labeler() != null)) {
      throw new InputException(
          "in a sweep, --scheme and --advice are for algorithms without a labeler, and it has"
              + " none");
    }
  }

  private static boolean isGiven(RunOption<?> option, SweepPart part) {
    return !part.texts().getOrDefault(option, List.of()).isEmpty();
  }

  private void addAlgorithms(
      SweepPart part, RunDescription common, SweepNetwork network, SweepAlgorithms algorithms) {
    List<RunDescription> chosen = part.vary(common, Topic.LABELING, Topic.STORED_LABELS);
    List<AlgorithmDefinition> labelers = new ArrayList<>();
    for (RunDescription given : chosen) {
      AlgorithmDefinition algorithm =
          algorithms.named(
              given
                  .find(ALGORITHM)
                  .or(() -> inputs.labels(given).map(LabelFile::algorithm))
                  .orElse(AlgorithmCatalog.DEFAULT));
      RunDescription run =
          (algorithm.labeler() == null ? given : given.without(SCHEME, ADVICE))
              .with(ALGORITHM, algorithm.name())
              .with(PROGRAM, algorithms.programOf(algorithm));
      AlgorithmDefinition labeler =
          run.find(SCHEME).map(inputs.catalog(run)::labelerOf).orElse(algorithm);
      labelers.add(labeler);
      for (Map<String, String> settings : labeler.combinations(LabelerOptions.allValues(run))) {
        for (RunDescription sized :
            part.vary(
                LabelerOptions.replace(run, new TreeMap<>(settings)), Topic.PACKETS, Topic.GOAL)) {
          for (OptionalInt drawn : drawnSources(part, sized, network)) {
            addFaults(
                part, new RunSeries(network, algorithm, withoutNeedlessMtu(sized), inputs, drawn));
          }
        }
      }
    }
    chosen.forEach(
        run -> AlgorithmDefinition.requireKnown(LabelerOptions.allValues(run).keySet(), labelers));
  }

  /** A limit that is the phy's own makes no other run. */
  private RunDescription withoutNeedlessMtu(RunDescription run) {
    PacketRules rules = inputs.packets(run).rules();
    return rules != null && rules.phy() != null && rules.phy().mtu() == rules.frameBytes()
        ? run.without(MTU)
        : run;
  }

  /** For each k, how many sources a seed picks; none where it has no choice. */
  private List<OptionalInt> drawnSources(SweepPart part, RunDescription run, SweepNetwork network) {
    if (part.k().isEmpty()) {
      return List.of(OptionalInt.empty());
    }
    if (inputs.sources(run).isPresent()) {
      throw new InputException(
          "k has each seed pick the sources, so it does not go with named ones");
    }
    return part.k().stream()
        .map(
            k ->
                k.equals(SweepPart.ALL) || Integer.parseInt(k) >= network.size()
                    ? OptionalInt.empty()
                    : OptionalInt.of(Integer.parseInt(k)))
        .distinct()
        .toList();
  }

  /**
   * Where a sweep has losses and none, the runs without are played once, and not for each burst.
   */
  private List<RunDescription> variedFaults(SweepPart part, RunSeries series) {
    List<RunDescription> all = part.vary(RunDescription.EMPTY, Topic.FAULTS);
    if (all.stream().noneMatch(faults -> faults.has(BURST))) {
      return all;
    }
    all.forEach(faults -> inputs.scenario(series.description.overriddenBy(faults)));
    return all.stream()
        .map(faults -> isLossless(faults) ? faults.without(BURST) : faults)
        .distinct()
        .toList();
  }

  private static boolean isLossless(RunDescription faults) {
    return !faults.has(SCENARIO)
        && faults.all(LOSS).stream().allMatch(loss -> Scenarios.loss(loss).probability() == 0);
  }

  private void addFaults(SweepPart part, RunSeries series) {
    int seeds = requireNonNullElse(part.seeds(), 1);
    for (RunDescription faults : variedFaults(part, series)) {
      if (runs.size() + (long) seeds > MAX_RUNS) {
        throw new InputException("a sweep has at most " + Text.count(MAX_RUNS, "run"));
      }
      if (faults.has(MOVE)) {
        MovedNodes.requireRange(series.network.topology());
      }
      long firstSeed = inputs.scenario(series.description.overriddenBy(faults)).seed();
      Optional<Fault.Loss> overall =
          faults.all(LOSS).stream()
              .map(Scenarios::loss)
              .filter(loss -> loss.link() == null)
              .findFirst();
      RunDescription others = (overall.isPresent() ? faults.without(LOSS) : faults).without(SEED);
      for (int i = 0; i < seeds; i++) {
        runs.add(
            new SweepRun(
                series, others, overall.map(Fault.Loss::probability).orElse(0.0), firstSeed + i));
      }
    }
  }

  /** In the order of the plan. */
  List<SweepRun> all() {
    return runs;
  }

  private Stream<RunSeries> series() {
    return runs.stream().map(SweepRun::series).distinct();
  }

  /** A hash of what was asked for. */
  String planHash() {
    MessageDigest hash = Hashing.sha256();
    runs.forEach(run -> hash.update(run.identity().getBytes(UTF_8)));
    return HexFormat.of().formatHex(hash.digest(), 0, 16);
  }

  /** A hash of all else that the rows depend on. */
  String inputsHash() {
    MessageDigest hash = Hashing.sha256();
    code.values().forEach(algorithms -> algorithms.describeTo(hash));
    Set<SweepNetwork> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    series()
        .forEachOrdered(
            series -> {
              if (seen.add(series.network)) {
                series.network.describeTo(hash);
              }
              series.describeTo(hash);
            });
    runs.stream()
        .map(SweepRun::faults)
        .distinct()
        .filter(faults -> faults.has(SCENARIO))
        .forEachOrdered(faults -> hash.update(Json.bytes(inputs.scenario(faults))));
    return HexFormat.of().formatHex(hash.digest(), 0, 16);
  }
}
