package dev.radiorig.output.folder;

import static dev.radiorig.options.RunOptions.ANY_LINKS;
import static dev.radiorig.options.RunOptions.LABELS;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.air.AirRecord;
import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.Goal;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.experiment.Source;
import dev.radiorig.input.Documents;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.network.Topology;
import dev.radiorig.network.format.Topologies;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.verdict.RunResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A run folder, opened. Nothing outside the folder is needed, except the jar of a user's algorithm
 * to play it again.
 */
public record RecordedRun(
    RunFolder folder,
    RunDescription description,
    Topology topology,
    LabelFile labels,
    List<Source> sources,
    Scenario scenario,
    PacketSettings packets,
    RunResult result) {
  public static RecordedRun open(Path path) {
    if (!Files.exists(path.resolve(RunFolder.RESULT))) {
      throw new InputException(path + " is not a run folder: it has no " + RunFolder.RESULT);
    }
    RunResult result = Documents.readOurs(path.resolve(RunFolder.RESULT), RunResult.class);
    RunFolder.ExperimentFile experiment =
        Documents.readOurs(path.resolve(RunFolder.EXPERIMENT), RunFolder.ExperimentFile.class);
    Topology stored =
        Topologies.load(
            RunDescription.on(path.resolve(RunFolder.TOPOLOGY).toString()), notice -> {});
    PacketSettings packets = requireNonNullElse(experiment.packets(), PacketSettings.NONE);
    RunDescription given =
        requireNonNullElse(experiment.options(), RunDescription.EMPTY)
            .withTopology(result.configuration().topology())
            .with(LABELS, RunFolder.LABELS)
            .with(ANY_LINKS, result.radio().change() != null)
            .with(MAX_ROUNDS, experiment.roundLimit());
    RecordedRun run =
        new RecordedRun(
            new RunFolder(path),
            requireNonNullElse(experiment.goal(), Goal.DEFAULT)
                .describeIn(packets.describeIn(given)),
            new Topology(
                result.configuration().topology(),
                stored.graph(),
                stored.positions(),
                stored.displayNames()),
            Documents.readOurs(path.resolve(RunFolder.LABELS), LabelFile.class),
            experiment.sources(),
            experiment.scenario(),
            packets,
            result);
    FolderConsistency.require(run);
    return run;
  }

  public Goal goal() {
    return Goal.of(description);
  }

  public Graph graph() {
    return topology.graph();
  }

  public Labeling labeling() {
    return labels.toLabeling(topology, RunFolder.LABELS, description.has(ANY_LINKS));
  }

  /** The experiment that was run. Its algorithm may be one that only a program has. */
  public Experiment experiment(AlgorithmCatalog catalog, Feedback feedback) {
    NetworkRadio radio = radio();
    RunInputs stored =
        new RunInputs(feedback)
            .with(catalog)
            .with(topology)
            .with(radio)
            .with(labels)
            .with(scenario)
            .withSources(sources);
    Optional.ofNullable(packets.rules()).map(PacketRules::phy).ifPresent(stored::with);
    Experiment planned =
        new ExperimentBuilder(description.overriddenBy(radio.options()), stored, feedback)
            .allowUnknownAlgorithm(true)
            .build();
    return wasOnTheAir() ? planned.onRecordedAir(air()) : planned;
  }

  public boolean wasOnTheAir() {
    return result.checks().airFindings() != null;
  }

  private AirRecord air() {
    AirRecord record = Documents.readOurs(folder.path().resolve(RunFolder.AIR), AirRecord.class);
    if (!record.boards().stream().map(AirRecord.Board::node).toList().equals(graph().names())) {
      throw new InputException(
          "the files of "
              + folder.path()
              + " contradict each other: air.json and topology.json list different nodes");
    }
    return record;
  }

  private NetworkRadio radio() {
    return result.radio().radioOptions() == null
        ? NetworkRadio.PAPER
        : Documents.readOurs(folder.path().resolve(RunFolder.RADIO), RadioFile.class)
            .toRadio(graph());
  }

  public boolean hasTrace() {
    return Files.exists(folder.path().resolve(RunFolder.TRACE));
  }

  public TraceReader trace() {
    if (!hasTrace()) {
      throw new InputException(folder.path() + " has no trace; it was run with --trace off");
    }
    return new TraceReader(folder.path().resolve(RunFolder.TRACE));
  }

  /** Streams the trace to a visitor. */
  public <X extends Exception> void forEachRound(RoundVisitor<X> visitor) throws X {
    try (TraceReader trace = trace()) {
      for (TraceLine line = trace.next(); line != null; line = trace.next()) {
        visitor.visit(line.toEvent(graph()));
      }
    }
  }

  /** Takes a round. */
  public interface RoundVisitor<X extends Exception> {
    void visit(Event.Round round) throws X;
  }
}
