package dev.radiorig.cli;

import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.Goal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a run must reach, and by when. */
final class GoalOptions {
  @Option(
      names = "--until",
      paramLabel = "stopped|delivered",
      description =
          "With delivered, the run ends and passes once enough is delivered, and no node need stop."
              + " Default: stopped.")
  Goal.@Nullable Until until;

  @Option(
      names = "--min-delivery",
      paramLabel = "SHARE",
      description =
          "The share of the pairs of a node and a message that is enough, such as 0.95. Default:"
              + " 1.")
  @Nullable Double minDelivery;

  @Option(
      names = "--max-rounds",
      paramLabel = "N",
      description =
          "Fail after this round. Default: four times what the labeler expects, plus 1000.")
  @Nullable Long maxRounds;

  void applyTo(ExperimentBuilder builder) {
    builder.goal(Goal.of(until, minDelivery));
    Optional.ofNullable(maxRounds).ifPresent(builder::roundLimit);
  }
}
