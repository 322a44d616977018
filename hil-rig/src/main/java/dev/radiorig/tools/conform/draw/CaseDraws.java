package dev.radiorig.tools.conform.draw;

import static dev.radiorig.options.RunOptions.COLLISION_DETECTION;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.MESSAGE_BYTES;
import static dev.radiorig.options.RunOptions.MTU;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.labeling.scheme.Weakness;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Label;
import dev.radiorig.options.RunDescription;
import dev.radiorig.run.twin.Script;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws cases for one algorithm, and plays them against its model. */
public final class CaseDraws {
  /** A case with what it shows, and after how many steps it first shows each. */
  public record Candidate(
      DrawnCase drawn, Playback played, Map<Integer, Integer> situations, int degree) {}

  public static final int MOST_STEPS = 700;
  private static final int MOST_TWISTED_STEPS = 200;
  private static final int MOST_WATCHED = 128;
  private static final int TWISTS_OF_A_NODE = 8;

  /** With no more than these, a node's neighbours are no excuse for a lack of room. */
  private static final int FEW_NEIGHBOURS = 2;

  private final RunDescription base;
  private final AlgorithmDefinition algorithm;
  private final Model model;
  private final AlgorithmCatalog catalog;
  private final Reply.Info device;

  /** {@code base} has the algorithm, and whatever the user has said about its labels. */
  public CaseDraws(
      RunDescription base,
      AlgorithmDefinition algorithm,
      Model model,
      AlgorithmCatalog catalog,
      Reply.Info device) {
    this.base = base.with(COLLISION_DETECTION, algorithm.traits().detectsCollisions());
    this.algorithm = algorithm;
    this.model = model;
    this.catalog = catalog;
    this.device = device;
  }

  public Model model() {
    return model;
  }

  /** The cases of one run; none if the algorithm does not apply to it. */
  public List<Candidate> draw(Dice dice, Focus focus, int mostBytes) {
    RunInputs inputs = new RunInputs(Feedback.SILENT).with(catalog);
    boolean isBounded = !algorithm.weaknesses().contains(Weakness.UNBOUNDED_NUMBERS);
    RunDraws runs = new RunDraws(dice, base, algorithm, model.isQuick() && isBounded, inputs);
    RunDescription run = runs.next(focus == Focus.RUNS ? 4 : 16);
    Experiment plain = experimentOf(run, inputs).orElse(null);
    if (plain == null) {
      return List.of();
    }
    List<Twist> twists =
        focus == Focus.ANY_TWIST || focus == Focus.RAW_BYTES
            ? runs.twistsOf(plain, twist -> isRunnable(plain, twist))
            : List.of();
    Experiment experiment = withTwists(plain, twists);
    IntFunction<Image> images = imagesOf(experiment, twists);
    Graph graph = experiment.graph();
    int busiest =
        IntStream.range(0, graph.size())
            .boxed()
            .max(Comparator.comparingInt(graph::degree))
            .orElseThrow();
    Set<Integer> nodes =
        new TreeSet<>(List.of(busiest, dice.below(graph.size()), dice.below(graph.size())));
    List<Candidate> cases = new ArrayList<>();
    boolean watchesAll = model.isQuick() && focus == Focus.RUNS && graph.size() <= MOST_WATCHED;
    Map<Integer, List<Event.DeviceStep>> steps =
        model.stepsIn(
            experiment,
            images,
            watchesAll ? IntStream.range(0, graph.size()).boxed().toList() : nodes);
    nodes.addAll(Situations.nodesWithRareReactions(steps));
    for (int node : nodes) {
      List<Event.DeviceStep> ofNode = steps.getOrDefault(node, List.of());
      if (ofNode.isEmpty()
          || (focus == Focus.MESSAGE_COUNT && graph.degree(node) > FEW_NEIGHBOURS)) {
        continue;
      }
      Script script = Script.of(images.apply(node), ofNode);
      Playback played = model.play(script, MOST_STEPS).orElse(null);
      if (played == null) {
        continue;
      }
      DrawnCase drawn = new DrawnCase(run, graph.name(node), twists);
      Map<Integer, Integer> situations =
          Situations.of(drawn, played, null, settingOf(experiment, node));
      Candidate untwisted = new Candidate(drawn, played, situations, graph.degree(node));
      if (focus == Focus.RUNS || focus == Focus.ANY_TWIST || focus == Focus.RAW_BYTES) {
        cases.add(untwisted);
      }
      ScriptTwists own = new ScriptTwists(dice, played, device, mostBytes);
      for (int i = 0; i < (model.isQuick() ? TWISTS_OF_A_NODE : 2); i++) {
        own.next(focus).flatMap(twist -> twisted(untwisted, script, twist)).ifPresent(cases::add);
      }
    }
    return cases;
  }

  /** Nothing if the model fails, or refuses advice that released devices need not refuse. */
  private Optional<Candidate> twisted(Candidate plain, Script script, Twist twist) {
    Playback played = model.play(twist.ofScript().apply(script), MOST_TWISTED_STEPS).orElse(null);
    if (played == null) {
      return Optional.empty();
    }
    boolean refusesAdvice =
        played.steps().isEmpty() && !played.image().advice().equals(script.image().advice());
    if (refusesAdvice && algorithm.weaknesses().contains(Weakness.UNCHECKED_ADVICE)) {
      return Optional.empty();
    }
    OptionalInt departure = played.firstOtherAction(plain.played());
    if (departure.isEmpty() || algorithm.traits().readsMessages()) {
      return Optional.of(candidate(plain, twist, played));
    }
    // What the node heard from then on was an answer to what it no longer does. Ports may take such
    // input in different ways, unless it is raw bytes, for which every byte is specified.
    Twist cut = twist.silentAfter(played.steps().get(departure.getAsInt()).round());
    return model
        .play(cut.ofScript().apply(script), MOST_TWISTED_STEPS)
        .map(shorter -> candidate(plain, cut, shorter));
  }

  private static Candidate candidate(Candidate plain, Twist twist, Playback played) {
    DrawnCase drawn = plain.drawn().with(twist);
    Map<Integer, Integer> situations = Situations.of(drawn, played, plain.played(), Map.of());
    return new Candidate(drawn, played, situations, plain.degree());
  }

  private Map<String, Long> settingOf(Experiment experiment, int node) {
    Label label = experiment.labeling().labels().get(node);
    Map<String, Long> setting =
        new HashMap<>(
            Map.of(
                "degree",
                (long) experiment.graph().degree(node),
                "sources",
                (long) experiment.sources().size(),
                "label",
                (long) label.length(),
                "text",
                (long) experiment.sources().get(0).text().length()));
    setting.put(
        "role "
            + algorithm.fields(label).values().stream()
                .map(value -> value.replaceFirst("^([2-9]|\\d\\d+)$", "more"))
                .toList(),
        0L);
    IntStream.range(0, experiment.labeling().advice().size())
        .limit(8)
        .forEach(
            index -> setting.put("advice " + index, experiment.labeling().advice().get(index)));
    experiment.description().words().stream()
        .filter(word -> word.startsWith("--"))
        .forEach(option -> setting.put(option, 0L));
    return setting;
  }

  private static IntFunction<Image> imagesOf(Experiment experiment, List<Twist> twists) {
    NodeImages images = experiment.images();
    return node -> {
      Image image = images.imageOf(node);
      for (Twist twist : twists) {
        image = twist.ofEveryImage().apply(image);
      }
      return image;
    };
  }

  private boolean isRunnable(Experiment experiment, Twist twist) {
    IntFunction<Image> images = imagesOf(experiment, List.of(twist));
    return IntStream.range(0, experiment.graph().size())
        .allMatch(
            node ->
                model
                    .play(new Script(images.apply(node), new TreeMap<>(), 0), 1)
                    .filter(played -> !played.steps().isEmpty())
                    .isPresent());
  }

  private static Experiment withTwists(Experiment plain, List<Twist> twists) {
    Experiment experiment = plain;
    for (Twist twist : twists) {
      experiment = twist.ofRun().apply(experiment);
    }
    return experiment;
  }

  /** Nothing if the algorithm does not apply. */
  public Optional<Experiment> experimentOf(RunDescription run) {
    return experimentOf(run, new RunInputs(Feedback.SILENT).with(catalog));
  }

  private Optional<Experiment> experimentOf(RunDescription run, RunInputs inputs) {
    try {
      Experiment experiment =
          new ExperimentBuilder(run, inputs, Feedback.SILENT).allowUnknownAlgorithm(true).build();
      return Optional.of(
          experiment.algorithm().implementation() == null
              ? experiment.withTraits(algorithm.traits())
              : experiment);
    } catch (InputException doesNotApply) {
      return Optional.empty();
    }
  }

  /** Plays a case from its description, as after taking something away from it. */
  public Optional<Playback> play(DrawnCase drawn, int mostSteps) {
    return experimentOf(drawn.run())
        .map(plain -> withTwists(plain, drawn.twists()))
        .filter(experiment -> experiment.graph().indexOf(drawn.node()) >= 0)
        .flatMap(
            experiment -> {
              int node = experiment.graph().indexOf(drawn.node());
              IntFunction<Image> images = imagesOf(experiment, drawn.twists());
              List<Event.DeviceStep> steps =
                  model.stepsIn(experiment, images, List.of(node)).getOrDefault(node, List.of());
              if (steps.isEmpty()) {
                return Optional.empty();
              }
              Script script = Script.of(images.apply(node), steps);
              for (Twist twist : drawn.twists()) {
                script = twist.ofScript().apply(script);
              }
              return model.play(script, mostSteps);
            });
  }

  /** The plainest cases, smallest first. */
  public Stream<DrawnCase> plainest() {
    return Stream.of("path:1", "path:2", "path:3", "tn:2", "star:4", "cycle:4")
        .flatMap(
            topology -> {
              RunDescription run = base.withTopology(topology).with(MAX_ROUNDS, (long) MOST_STEPS);
              return experimentOf(run).stream()
                  .flatMap(experiment -> experiment.graph().names().stream().limit(3))
                  .map(node -> new DrawnCase(run, node, List.of()));
            });
  }

  /** Whether a device that has said what this one has must have room for a case. */
  public boolean isPromised(Candidate candidate) {
    DrawnCase drawn = candidate.drawn();
    int declared = requireNonNullElse(device.maxMessages(), 1);
    if (!drawn.twists().isEmpty()) {
      return drawn.twists().size() == 1
          && drawn.twists().get(0).kind().startsWith(MessageTwists.COUNT)
          && drawn.twists().get(0).size() <= declared
          && candidate.degree() <= FEW_NEIGHBOURS;
    }
    return drawn.run().topology().matches("(path|cycle):[1-4]")
        && !drawn.run().has(MTU)
        && !drawn.run().has(MESSAGE_BYTES)
        && candidate.played().holding().size() <= requireNonNullElse(device.maxMessages(), 4);
  }
}
