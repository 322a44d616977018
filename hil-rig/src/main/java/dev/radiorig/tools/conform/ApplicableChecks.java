package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.input.Suggestions;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.run.twin.Script;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.tools.conform.script.ForwardingScript;
import dev.radiorig.tools.conform.script.SizeBoundary;
import dev.radiorig.tools.replay.TestVectors;
import dev.radiorig.wire.Codec;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The checks that apply to a device: the protocol's rules, its room for messages, and each
 * algorithm.
 */
final class ApplicableChecks {
  static final String ALGORITHM = "algorithm:";

  /** The most bytes that are tried: more than a 16-bit length can hold. */
  private static final int MOST_TRIED = 70_000;

  /** For a device that declares no limit, and may take time that grows with the square. */
  private static final int MOST_MESSAGES_UNDECLARED = 1_025;

  private static final int BYTES_PER_MESSAGE = 22;

  /** A check; its {@code body} returns what is worth saying after a pass. */
  record PendingCheck(String statement, Supplier<String> body) {}

  private final ConformancePlan plan;
  private final RunFolder folder;
  private final DeviceUnderTest device;
  private final List<AlgorithmUnderTest> algorithms;
  private final Map<String, PendingCheck> pending = new LinkedHashMap<>();

  /** By name, in the order in which to run them. */
  static Map<String, PendingCheck> of(
      DeviceUnderTest device, AlgorithmCatalog catalog, ConformancePlan plan, RunFolder folder) {
    return new ApplicableChecks(device, catalog, plan, folder).pending;
  }

  private ApplicableChecks(
      DeviceUnderTest device, AlgorithmCatalog catalog, ConformancePlan plan, RunFolder folder) {
    this.plan = plan;
    this.folder = folder;
    this.device = device;
    Set<String> announced = device.info().algorithms().keySet();
    if (plan.algorithm() != null && !announced.contains(plan.algorithm())) {
      throw new InputException(
          "the device does not announce "
              + plan.algorithm()
              + Suggestions.hint(plan.algorithm(), announced));
    }
    algorithms =
        announced.stream()
            .filter(name -> plan.algorithm() == null || name.equals(plan.algorithm()))
            .map(name -> new AlgorithmUnderTest(name, device.info(), catalog))
            .toList();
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
      if (!algorithms.stream().allMatch(AlgorithmUnderTest::readsMessages)) {
        addMessageChecks();
      }
      addRawBytesCheck();
      algorithms.forEach(this::addChecksOf);
    }
  }

  private void addMessageChecks() {
    List<SourceMessage> twins =
        List.of(
            new SourceMessage(0, ImageRules.AWKWARD_TEXT),
            new SourceMessage(1, ImageRules.AWKWARD_TEXT));
    addForwardingCheck(
        "heard-text",
        "two sources with one text are two messages, whatever the text",
        forwarding ->
            List.of(
                new SizeBoundary(
                    List.of(1L),
                    0,
                    false,
                    size -> "two messages of one text",
                    size -> forwarding.hearing(twins))));
    addForwardingCheck(
        "message-ids", "a message's id has 31 bits", forwarding -> List.of(forwarding.ids()));
    addForwardingCheck(
        "text-length",
        "a text is kept whole, or refused with 'full'",
        forwarding ->
            forwarding.texts(
                Math.max(300, device.bytesWithin(Duration.ofMillis(600), MOST_TRIED))));
    addForwardingCheck(
        "message-count",
        "it holds as many messages as it declares, and refuses more with 'full'",
        forwarding -> {
          Integer declared = device.info().maxMessages();
          int inTime =
              Math.max(
                  257,
                  device.bytesWithin(Duration.ofSeconds(1), Codec.MAX_PACKET_BYTES * 3 / 4)
                      / BYTES_PER_MESSAGE);
          long wanted = declared == null ? MOST_MESSAGES_UNDECLARED : declared + 1L;
          return List.of(
              forwarding.counts(Math.min(inTime, wanted), requireNonNullElse(declared, 1)));
        });
  }

  private void addRawBytesCheck() {
    List<AlgorithmUnderTest> readers =
        algorithms.stream()
            .filter(algorithm -> algorithm.readsMessages() && algorithm.hasModel())
            .toList();
    if (!readers.isEmpty()) {
      pending.put(
          "raw-bytes",
          new PendingCheck(
              "long packets, many sources and many neighbours are not cut",
              () ->
                  readers.stream()
                      .map(
                          algorithm ->
                              cross(
                                  "raw-bytes",
                                  algorithm,
                                  algorithm.rawBoundaries(
                                      device.bytesWithin(Duration.ofMillis(100), MOST_TRIED))))
                      .filter(note -> !note.isEmpty())
                      .collect(joining("; "))));
    }
  }

  /** A check on source messages, with the first algorithm that passes them on. */
  private void addForwardingCheck(
      String name, String statement, Function<ForwardingScript, List<SizeBoundary>> boundaries) {
    pending.put(
        name,
        new PendingCheck(
            statement,
            () -> {
              for (AlgorithmUnderTest algorithm : algorithms) {
                Optional<ForwardingScript> forwarding = algorithm.forwarding();
                if (forwarding.isPresent()) {
                  return cross(name, algorithm, boundaries.apply(forwarding.get()));
                }
              }
              throw CheckFailure.skipped(
                  "the rig has no model of an algorithm that could show this");
            }));
  }

  private void addChecksOf(AlgorithmUnderTest algorithm) {
    pending.put(
        ALGORITHM + algorithm.name(),
        new PendingCheck("it does what the model does", () -> playTrials(algorithm)));
    if (algorithm.hasLimits() && (plan.check() != null || algorithm.hasNumbers())) {
      String name = "limits:" + algorithm.name();
      pending.put(
          name,
          new PendingCheck(
              "long labels, large advice, late rounds and large values are not cut",
              () -> cross(name, algorithm, algorithm.numberBoundaries())));
    }
  }

  private String follow(ProtocolRule rule) {
    Stream<List<Script>> samples =
        algorithms.stream().flatMap(algorithm -> algorithm.sample().stream()).map(List::of);
    List<List<Script>> tries = (rule.ofEachAlgorithm() ? samples : samples.limit(1)).toList();
    if (tries.isEmpty()) {
      follow(rule, algorithms.isEmpty() ? List.of() : algorithms.get(0).guesses());
    }
    tries.forEach(sample -> follow(rule, sample));
    return "";
  }

  private void follow(ProtocolRule rule, List<Script> samples) {
    ScriptedRun run = device.newRun(samples);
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

  private String playTrials(AlgorithmUnderTest algorithm) {
    algorithm.model();
    List<DeviceTrial> chosen = DeviceTrial.covering(algorithm.trials());
    if (chosen.isEmpty()) {
      throw CheckFailure.skipped("it applies to none of the small networks");
    }
    new TrialRunner(device)
        .findFailure(chosen, algorithm.trials())
        .ifPresent(
            failure -> {
              throw CheckFailure.wrong(failure.problem())
                  .shownBy(failure.trial().command(device.target()));
            });
    return Text.count(chosen.size(), "run")
        + ", "
        + chosen.stream().filter(trial -> trial.conformanceCase().hasFaults()).count()
        + " with faults";
  }

  private String cross(String check, AlgorithmUnderTest algorithm, List<SizeBoundary> boundaries) {
    String file = check.replaceAll("[^\\w-]", "-") + ".json";
    return new BoundaryRunner(
            device,
            algorithm.model(),
            failing -> {
              folder.writeJson(
                  file,
                  TestVectors.of(
                      List.of(TestVectors.Node.of(check, failing.image(), failing.steps()))));
              return folder.path().resolve(file);
            })
        .cross(boundaries);
  }
}
