package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.input.Suggestions;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.tools.conform.Conformance.Plan;
import dev.radiorig.tools.conform.script.Boundary;
import dev.radiorig.tools.conform.script.Carrier;
import dev.radiorig.tools.conform.script.Script;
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
final class Questions {
  static final String ALGORITHM = "algorithm:";

  /** Beyond what 16 bits count. */
  private static final int MOST_TRIED = 70_000;

  /** For a device that declares no limit, and may take time that grows with the square. */
  private static final int MOST_MESSAGES_UNDECLARED = 1_025;

  private static final int BYTES_PER_MESSAGE = 22;

  /** A check; its {@code body} returns what is worth saying after a pass. */
  record Question(String statement, Supplier<String> body) {}

  private final Plan plan;
  private final RunFolder folder;
  private final DeviceUnderTest device;
  private final List<Subject> subjects;
  private final Map<String, Question> questions = new LinkedHashMap<>();

  /** By name, in the order in which to ask them. */
  static Map<String, Question> of(
      DeviceUnderTest device, AlgorithmCatalog catalog, Plan plan, RunFolder folder) {
    return new Questions(device, catalog, plan, folder).questions;
  }

  private Questions(DeviceUnderTest device, AlgorithmCatalog catalog, Plan plan, RunFolder folder) {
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
    subjects =
        announced.stream()
            .filter(name -> plan.algorithm() == null || name.equals(plan.algorithm()))
            .map(name -> new Subject(name, device.info(), catalog))
            .toList();
    Stream.of(
            device.serialLine().isPresent() ? FrameRules.ALL : List.<Rule>of(),
            EnvelopeRules.ALL,
            LeaseRules.ALL,
            ImageRules.ALL,
            ChainRules.ALL)
        .flatMap(List::stream)
        .forEach(
            rule -> questions.put(rule.name(), new Question(rule.statement(), () -> follow(rule))));
    if (!plan.protocolOnly()) {
      if (!subjects.stream().allMatch(Subject::readsMessages)) {
        askAboutMessages();
      }
      askAboutRawBytes();
      subjects.forEach(this::askAbout);
    }
  }

  private void askAboutMessages() {
    List<SourceMessage> twins =
        List.of(
            new SourceMessage(0, ImageRules.AWKWARD_TEXT),
            new SourceMessage(1, ImageRules.AWKWARD_TEXT));
    askCarrier(
        "heard-text",
        "two sources with one text are two messages, whatever the text",
        carrier ->
            List.of(
                new Boundary(
                    List.of(1L),
                    0,
                    false,
                    size -> "two messages of one text",
                    size -> carrier.hearing(twins))));
    askCarrier("message-ids", "a message's id has 31 bits", carrier -> List.of(carrier.ids()));
    askCarrier(
        "text-length",
        "a text is kept whole, or refused with 'full'",
        carrier ->
            carrier.texts(Math.max(300, device.bytesWithin(Duration.ofMillis(600), MOST_TRIED))));
    askCarrier(
        "message-count",
        "it holds as many messages as it declares, and refuses more with 'full'",
        carrier -> {
          Integer declared = device.info().maxMessages();
          int inTime =
              Math.max(
                  257,
                  device.bytesWithin(Duration.ofSeconds(1), Codec.MAX_PACKET_BYTES * 3 / 4)
                      / BYTES_PER_MESSAGE);
          long wanted = declared == null ? MOST_MESSAGES_UNDECLARED : declared + 1L;
          return List.of(carrier.counts(Math.min(inTime, wanted), requireNonNullElse(declared, 1)));
        });
  }

  private void askAboutRawBytes() {
    List<Subject> readers =
        subjects.stream().filter(subject -> subject.readsMessages() && subject.hasModel()).toList();
    if (!readers.isEmpty()) {
      questions.put(
          "raw-bytes",
          new Question(
              "long packets, many sources and many neighbours are not cut",
              () ->
                  readers.stream()
                      .map(
                          subject ->
                              cross(
                                  "raw-bytes",
                                  subject,
                                  subject.rawBoundaries(
                                      device.bytesWithin(Duration.ofMillis(100), MOST_TRIED))))
                      .filter(note -> !note.isEmpty())
                      .collect(joining("; "))));
    }
  }

  /** A check on source messages, with the first algorithm that passes them on. */
  private void askCarrier(
      String name, String statement, Function<Carrier, List<Boundary>> boundaries) {
    questions.put(
        name,
        new Question(
            statement,
            () -> {
              for (Subject subject : subjects) {
                Optional<Carrier> carrier = subject.carrier();
                if (carrier.isPresent()) {
                  return cross(name, subject, boundaries.apply(carrier.get()));
                }
              }
              throw CheckFailure.skipped(
                  "the rig has no model of an algorithm that could show this");
            }));
  }

  private void askAbout(Subject subject) {
    questions.put(
        ALGORITHM + subject.name(),
        new Question("it does what the model does", () -> playTrials(subject)));
    if (subject.hasLimits() && (plan.check() != null || subject.hasNumbers())) {
      String name = "limits:" + subject.name();
      questions.put(
          name,
          new Question(
              "long labels, large advice, late rounds and large values are not cut",
              () -> cross(name, subject, subject.numberBoundaries())));
    }
  }

  private String follow(Rule rule) {
    Stream<List<Script>> samples =
        subjects.stream().flatMap(subject -> subject.sample().stream()).map(List::of);
    List<List<Script>> tries = (rule.ofEachAlgorithm() ? samples : samples.limit(1)).toList();
    if (tries.isEmpty()) {
      follow(rule, subjects.isEmpty() ? List.of() : subjects.get(0).guesses());
    }
    tries.forEach(sample -> follow(rule, sample));
    return "";
  }

  private void follow(Rule rule, List<Script> samples) {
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

  private String playTrials(Subject subject) {
    subject.model();
    List<Trial> chosen = Trial.covering(subject.trials());
    if (chosen.isEmpty()) {
      throw CheckFailure.skipped("it applies to none of the small networks");
    }
    new TrialRunner(device)
        .findFailure(chosen, subject.trials())
        .ifPresent(
            failure -> {
              throw CheckFailure.wrong(failure.problem())
                  .shownBy(failure.trial().command(device.target()));
            });
    return Text.count(chosen.size(), "run")
        + ", "
        + chosen.stream().filter(trial -> trial.small().hasFaults()).count()
        + " with faults";
  }

  private String cross(String check, Subject subject, List<Boundary> boundaries) {
    String file = check.replaceAll("[^\\w-]", "-") + ".json";
    return new BoundaryRunner(
            device,
            subject.model(),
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
