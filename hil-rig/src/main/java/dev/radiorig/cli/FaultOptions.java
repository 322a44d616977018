package dev.radiorig.cli;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.Scenarios;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.support.Feedback;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Radio faults, which happen only when asked for. */
final class FaultOptions {
  @Option(
      names = "--loss",
      paramLabel = "[A,B@]P",
      description = "Lose each reception, or those on one link, with probability P.")
  private List<String> losses = new ArrayList<>();

  @Option(
      names = "--cut",
      paramLabel = "A,B[@FROM-TO]",
      description = "Cut a link, for good or for a span of rounds.")
  private List<String> cuts = new ArrayList<>();

  @Option(
      names = "--crash",
      paramLabel = "NODE[@ROUND]",
      description = "Take a node off the air from a round on.")
  private List<String> crashes = new ArrayList<>();

  @Option(
      names = "--jam",
      paramLabel = "NODE[@FROM-TO]",
      description = "Put a jammer beside a node.")
  private List<String> jammers = new ArrayList<>();

  @Option(
      names = "--flip",
      paramLabel = "NODE[@BIT]",
      description = "Flip a bit of a node's label, counted from 0.")
  private List<String> flips = new ArrayList<>();

  @Option(names = "--scenario", paramLabel = "FILE", description = "Radio faults from a YAML file.")
  private @Nullable String file;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "The seed of all chance: of faults, of the radio and of a randomised algorithm. Default:"
              + " the scenario's, or 1.")
  private @Nullable Long seed;

  Scenario scenario(FileOptions files, Feedback feedback) {
    Scenario base = file == null ? Scenario.NONE : Scenarios.read(files.open(file, feedback));
    List<Fault> faults = new ArrayList<>(base.faults());
    losses.stream().map(Scenarios::loss).forEach(faults::add);
    cuts.stream().map(Scenarios::cut).forEach(faults::add);
    crashes.stream().map(Scenarios::crash).forEach(faults::add);
    jammers.stream().map(Scenarios::jam).forEach(faults::add);
    flips.stream().map(Scenarios::flip).forEach(faults::add);
    return new Scenario(requireNonNullElse(seed, base.seed()), faults, base.steadyLinks());
  }
}
