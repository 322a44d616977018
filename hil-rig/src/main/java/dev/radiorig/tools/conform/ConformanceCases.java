package dev.radiorig.tools.conform;

import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.COLLISION_DETECTION;
import static dev.radiorig.options.RunOptions.CRASH;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.SEED;
import static dev.radiorig.options.RunOptions.SOURCES;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOptions;
import dev.radiorig.run.twin.ModelRun;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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

  private ConformanceCases() {}

  /** All that the algorithm applies to. */
  static List<ConformanceCase> of(AlgorithmCatalog catalog, String algorithm) {
    RunInputs inputs = new RunInputs(Feedback.SILENT).with(catalog);
    List<RunDescription> runs = new ArrayList<>();
    for (String topology : TOPOLOGIES) {
      RunDescription gossip =
          RunDescription.on(topology)
              .with(ALGORITHM, algorithm)
              .with(COLLISION_DETECTION, catalog.named(algorithm).traits().detectsCollisions())
              .with(MAX_ROUNDS, (long) LONGEST_RUN);
      int last = inputs.topology(gossip).graph().size() - 1;
      for (RunDescription run :
          List.of(gossip.with(SOURCES, "" + last), gossip.with(SOURCES, "0," + last), gossip)
              .subList(0, Math.min(3, last + 1))) {
        runs.add(run);
        for (long seed = 1; seed <= LOSS_SEEDS; seed++) {
          runs.add(run.plus(RunOptions.LOSS, LOSS).with(SEED, seed));
        }
        runs.add(run.plus(CRASH, last + "@4"));
      }
    }
    return runs.stream().flatMap(run -> play(run, inputs).stream()).toList();
  }

  private static Optional<ConformanceCase> play(RunDescription run, RunInputs inputs) {
    Experiment experiment;
    try {
      experiment = ExperimentBuilder.quietly(run, inputs);
    } catch (InputException doesNotApply) {
      return Optional.empty();
    }
    ModelRun model =
        new ModelRun(experiment, IntStream.range(0, experiment.graph().size()).boxed().toList());
    Ending ending = model.statistics().ending();
    return ending == Ending.STOPPED || ending == Ending.SILENT
        ? Optional.of(
            new ConformanceCase(
                experiment.withRoundLimit(model.statistics().rounds() + EXTRA_ROUNDS),
                model.steps()))
        : Optional.empty();
  }
}
