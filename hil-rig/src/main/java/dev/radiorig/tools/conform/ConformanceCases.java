package dev.radiorig.tools.conform;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.Scenarios;
import dev.radiorig.experiment.Source;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.network.Topology;
import dev.radiorig.network.format.ReadOptions;
import dev.radiorig.network.format.Topologies;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.RadioSettings;
import dev.radiorig.run.twin.ModelRun;
import dev.radiorig.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The seeded networks on which a device is tried, smallest first. */
final class ConformanceCases {
  private static final List<String> TOPOLOGIES =
      List.of(
          "path:1",
          "path:2",
          "path:3",
          "tn:2",
          "cycle:4",
          "star:4",
          "path:5",
          "cycle:5",
          "tn:3",
          "tree:7,1",
          "disk:7,3,2",
          "tree:9,2",
          "grid:3x3",
          "disk:10,4,1",
          "tn:4",
          "disk:12,4,5",
          "disk:16,5,3",
          "grid:4x4");
  private static final int LONGEST_RUN = 600;

  /** Enough to see a device go on when the model has stopped. */
  private static final int EXTRA_ROUNDS = 3;

  private static final String LOSS = "0.15";
  private static final int LOSS_SEEDS = 2;

  private final AlgorithmCatalog catalog;
  private final String algorithm;

  private ConformanceCases(AlgorithmCatalog catalog, String algorithm) {
    this.catalog = catalog;
    this.algorithm = algorithm;
  }

  /** All that the algorithm applies to. */
  static List<ConformanceCase> of(AlgorithmCatalog catalog, String algorithm) {
    ConformanceCases maker = new ConformanceCases(catalog, algorithm);
    List<ConformanceCase> cases = new ArrayList<>();
    for (String name : TOPOLOGIES) {
      Topology topology = Topologies.load(name, ReadOptions.NONE, notice -> {});
      List<String> all = topology.graph().names();
      String last = all.get(all.size() - 1);
      for (List<String> sources :
          new LinkedHashSet<>(
              List.of(List.of(last), Stream.of("0", last).distinct().toList(), all))) {
        List<Source> chosen = sources.stream().map(Source::of).toList();
        List<String> options =
            sources.equals(all) ? List.of() : List.of("--sources", String.join(",", sources));
        maker.make(topology, chosen, Scenario.NONE, options).ifPresent(cases::add);
        for (int seed = 1; seed <= LOSS_SEEDS; seed++) {
          maker
              .make(
                  topology,
                  chosen,
                  new Scenario(seed, List.of(Scenarios.loss(LOSS))),
                  plus(options, "--loss", LOSS, "--seed", "" + seed))
              .ifPresent(cases::add);
        }
        maker
            .make(
                topology,
                chosen,
                new Scenario(1, List.of(Scenarios.crash(last + "@4"))),
                plus(options, "--crash", last + "@4"))
            .ifPresent(cases::add);
      }
    }
    return cases;
  }

  private Optional<ConformanceCase> make(
      Topology topology, List<Source> sources, Scenario scenario, List<String> options) {
    ExperimentBuilder builder = new ExperimentBuilder(topology, catalog, notice -> {});
    builder.algorithm(algorithm);
    builder.scenario(scenario);
    RadioSettings radio =
        new RadioSettings(
            null,
            null,
            null,
            null,
            null,
            catalog.named(algorithm).traits().detectsCollisions(),
            null);
    builder.radio(NetworkRadio.of(topology, radio, notice -> {}));
    builder.roundLimit(LONGEST_RUN);
    Experiment experiment;
    try {
      builder.sources(sources);
      experiment = builder.build();
    } catch (InputException doesNotApply) {
      return Optional.empty();
    }
    ModelRun model =
        new ModelRun(experiment, IntStream.range(0, topology.graph().size()).boxed().toList());
    if (model.tally().ending() != Ending.STOPPED && model.tally().ending() != Ending.SILENT) {
      return Optional.empty();
    }
    long limit = model.tally().rounds() + EXTRA_ROUNDS;
    List<String> all =
        plus(
            List.of(topology.origin(), "--algorithm", algorithm, "--max-rounds", "" + limit),
            options.toArray(String[]::new));
    return Optional.of(
        new ConformanceCase(
            experiment.withRoundLimit(limit),
            plus(all, radio.options().toArray(String[]::new)),
            model.steps()));
  }

  static List<String> plus(List<String> words, String... more) {
    return Stream.concat(words.stream(), Arrays.stream(more)).toList();
  }
}
