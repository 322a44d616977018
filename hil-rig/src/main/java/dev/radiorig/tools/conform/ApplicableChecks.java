package dev.radiorig.tools.conform;

import static dev.radiorig.options.RunOptions.ADVICE;
import static dev.radiorig.options.RunOptions.PROGRAM;
import static dev.radiorig.options.RunOptions.SCHEME;
import static dev.radiorig.options.RunOptions.SEED;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.scheme.Weakness;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOptions;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.run.twin.Script;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.tools.conform.draw.CaseDraws;
import dev.radiorig.tools.conform.draw.Dice;
import dev.radiorig.tools.conform.draw.Focus;
import dev.radiorig.tools.conform.draw.JavaPlayer;
import dev.radiorig.tools.conform.draw.Playback;
import dev.radiorig.tools.replay.TestVectors;
import dev.radiorig.wire.AlgorithmTraits;
import dev.radiorig.wire.Image;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checks that apply to a device: the protocol's rules, its room for messages, and each
 * algorithm.
 */
final class ApplicableChecks {
  static final String ALGORITHM = "algorithm:";

  private static final int SAMPLE_ROUNDS = 6;
  private static final int LONGEST_GUESS = 16;

  /** The part of an algorithm's budget that goes to plain runs. Its twists get the rest. */
  private static final double SHARE_OF_RUNS = 0.3;

  private static final double SHARE_OF_RAW_BYTES = 0.15;
  private static final double SHARE_OF_A_FOCUS = 0.04;

  /** A check; its {@code body} returns what is worth saying after a pass. */
  record PendingCheck(String statement, Supplier<String> body) {}

  private final ConformancePlan plan;
  private final RunFolder folder;
  private final DeviceUnderTest device;
  private final Coverage coverage;
  private final List<String> algorithms;

  /** By algorithm, for those that have a model. */
  private final Map<String, CaseDraws> draws = new LinkedHashMap<>();

  private final Map<String, PendingCheck> pending = new LinkedHashMap<>();
  private final Map<String, Optional<Script>> samples = new HashMap<>();
  private int drawnChecks;

  /** {@code program} is the model of the algorithms that the rig does not have. */
  ApplicableChecks(
      DeviceUnderTest device,
      @Nullable DeviceUnderTest program,
      ConformancePlan plan,
      RunFolder folder,
      Coverage coverage) {
    this.plan = plan;
    this.folder = folder;
    this.device = device;
    this.coverage = coverage;
    Set<String> announced = device.info().algorithms().keySet();
    algorithms =
        plan.vectors() != null
            ? plan.vectors().nodes().stream().map(node -> node.image().algorithm()).toList()
            : plan.run().find(RunOptions.ALGORITHM).map(List::of).orElse(List.copyOf(announced));
    algorithms.stream()
        .filter(name -> !announced.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  "the device does not announce " + name + Suggestions.hint(name, announced));
            });
    if (plan.vectors() != null) {
      List<TestVectors.Node> nodes = plan.vectors().nodes();
      pending.put("vectors", new PendingCheck("it answers as the file says", () -> play(nodes)));
      return;
    }
    AlgorithmCatalog catalog = AlgorithmCatalog.of(plan.run());
    algorithms.forEach(name -> findModel(name, catalog, program));
    Stream.of(
            device.serialLine().isPresent() ? FrameRules.ALL : List.<ProtocolRule>of(),
            EnvelopeRules.ALL,
            LeaseRules.ALL,
            ImageRules.ALL,
            ChainRules.ALL)
        .flatMap(List::stream)
        .forEach(
            rule ->
                pending.put(rule.name(), new PendingCheck(rule.statement(), () -> follow(rule))));
    if (!plan.protocolOnly()) {
      addDrawnChecks(catalog);
    }
  }

  /** By name, in the order in which to run them. */
  Map<String, PendingCheck> byName() {
    return pending;
  }

  private void findModel(String name, AlgorithmCatalog catalog, @Nullable DeviceUnderTest program) {
    AlgorithmDefinition known = catalog.whateverIsKnownOf(name);
    AlgorithmTraits traits = device.info().traitsOf(name).orElseThrow();
    RunDescription base = plan.run().without(SEED, PROGRAM).with(RunOptions.ALGORITHM, name);
    base = known.labeler() == null ? base : base.without(SCHEME, ADVICE);
    if (known.implementation() != null
        && known.version() == traits.version()
        && (known.labeler() != null || base.has(SCHEME) || base.has(ADVICE))) {
      draws.put(
          name,
          new CaseDraws(
              base, known, new JavaPlayer(known.implementation()), catalog, device.info()));
    } else if (known.implementation() == null
        && program != null
        && program.info().traitsOf(name).filter(traits::equals).isPresent()) {
      draws.put(
          name,
          new CaseDraws(
              base,
              new AlgorithmDefinition(name, traits, null, known.labeler()),
              new ProgramPlayer(program, plan.run().require(PROGRAM)),
              catalog,
              device.info()));
    }
  }

  private boolean readsMessages(String algorithm) {
    return device.info().traitsOf(algorithm).orElseThrow().readsMessages();
  }

  private void addDrawnChecks(AlgorithmCatalog catalog) {
    List<String> unreading =
        algorithms.stream()
            .filter(name -> !readsMessages(name))
            .sorted(Comparator.comparing(name -> !draws.containsKey(name)))
            .limit(1)
            .toList();
    addDrawn(
        "heard-text",
        "two sources with one text are two messages, whatever the text",
        unreading,
        Focus.EQUAL_TEXTS,
        SHARE_OF_A_FOCUS / 4);
    addDrawn(
        "message-ids",
        "a message's id has 31 bits",
        unreading,
        Focus.MESSAGE_IDS,
        SHARE_OF_A_FOCUS / 4);
    addDrawn(
        "text-length",
        "a text is kept whole, or refused with 'full'",
        unreading,
        Focus.TEXT_LENGTH,
        SHARE_OF_A_FOCUS);
    addDrawn(
        "message-count",
        "it holds as many messages as it declares, and refuses more with 'full'",
        unreading,
        Focus.MESSAGE_COUNT,
        SHARE_OF_A_FOCUS);
    double each = 1 / Math.min(4.0, Math.max(1, draws.size()));
    addDrawn(
        "raw-bytes",
        "long, cut and damaged packets are taken as the model takes them",
        draws.keySet().stream().filter(this::readsMessages).toList(),
        Focus.RAW_BYTES,
        SHARE_OF_RAW_BYTES * each);
    for (String name : algorithms) {
      addDrawn(
          ALGORITHM + name,
          "it does what the model does",
          List.of(name),
          Focus.RUNS,
          SHARE_OF_RUNS * each);
      if (draws.containsKey(name)
          && !catalog.whateverIsKnownOf(name).weaknesses().contains(Weakness.UNBOUNDED_NUMBERS)) {
        addDrawn(
            "limits:" + name,
            "long labels, large advice, late rounds and large values are not cut",
            List.of(name),
            Focus.ANY_TWIST,
            (1 - SHARE_OF_RUNS) * each);
      }
    }
  }

  private void addDrawn(
      String check, String statement, List<String> with, Focus focus, double share) {
    if (with.isEmpty()) {
      return;
    }
    drawnChecks += plan.check() == null || plan.check().equals(check) ? with.size() : 0;
    Function<String, String> withOne =
        name -> (with.size() > 1 ? name + ": " : "") + runDrawn(check, name, focus, share);
    pending.put(
        check,
        new PendingCheck(statement, () -> with.stream().map(withOne).collect(joining("\n"))));
  }

  private String runDrawn(String check, String algorithm, Focus focus, double share) {
    CaseDraws cases = draws.get(algorithm);
    if (cases == null) {
      throw CheckFailure.skipped(
          "the rig has no model of version %s of %s; --plugin JAR or --program COMMAND gives it one"
              .formatted(device.info().algorithms().get(algorithm), algorithm));
    }
    String program = cases.model().isQuick() ? null : plan.run().get(PROGRAM);
    Dice dice = new Dice(Hashing.combine(plan.seed(), Hashing.of(check + algorithm)));
    Duration time = plan.time() == null ? null : plan.time().dividedBy(drawnChecks);
    return new DrawnCheck(device, cases, focus, coverage)
        .run(dice, share, time, new Shrinker(device, folder, check, program));
  }

  private String play(List<TestVectors.Node> nodes) {
    try (ScriptPlayer player = new ScriptPlayer(device)) {
      long played =
          nodes.stream()
              .filter(node -> player.play(Playback.of(node)) == ScriptPlayer.Ending.PLAYED)
              .count();
      if (played == 0) {
        throw CheckFailure.skipped("it has room for none of the file's nodes");
      }
      return Text.number(played) + " of " + Text.count(nodes.size(), "node") + " played to the end";
    }
  }

  private String follow(ProtocolRule rule) {
    Stream<List<Script>> all =
        draws.keySet().stream()
            .flatMap(name -> samples.computeIfAbsent(name, this::sample).stream())
            .map(List::of);
    List<List<Script>> tries = (rule.ofEachAlgorithm() ? all : all.limit(1)).toList();
    if (tries.isEmpty()) {
      follow(rule, algorithms.isEmpty() ? List.of() : guesses(algorithms.get(0)));
    }
    tries.forEach(sample -> follow(rule, sample));
    return "";
  }

  private void follow(ProtocolRule rule, List<Script> scripts) {
    ScriptedRun run = device.newRun(scripts);
    try {
      device.during(
          run,
          () -> {
            rule.check().accept(run);
            return run;
          });
    } finally {
      device.end(run);
    }
  }

  /** A few rounds of a node that hears something. */
  private Optional<Script> sample(String algorithm) {
    CaseDraws cases = requireNonNull(draws.get(algorithm));
    return cases
        .plainest()
        .flatMap(plain -> cases.play(plain, CaseDraws.MOST_STEPS / 10).stream())
        .map(Playback::script)
        .filter(script -> !script.receptions().isEmpty())
        .findFirst()
        .map(script -> script.until(script.receptions().firstKey() + SAMPLE_ROUNDS));
  }

  /** Images to try if the rig cannot make labels. */
  private List<Script> guesses(String algorithm) {
    AlgorithmTraits traits = device.info().traitsOf(algorithm).orElseThrow();
    return IntStream.rangeClosed(0, LONGEST_GUESS)
        .mapToObj(
            bits ->
                new Image(
                    algorithm,
                    traits.version(),
                    "0".repeat(bits),
                    null,
                    List.of(),
                    traits.randomised() ? 1L : null))
        .map(image -> new Script(image, new TreeMap<>(), SAMPLE_ROUNDS))
        .toList();
  }
}
