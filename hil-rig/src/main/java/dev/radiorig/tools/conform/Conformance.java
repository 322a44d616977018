package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.input.Suggestions;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.output.export.JunitSuite;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.Check;
import dev.radiorig.wire.Reply;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tests one device: the protocol rule by rule, and then each algorithm in each role. */
public final class Conformance {
  private static final int MOST_MESSAGES_TRIED = 32;

  /**
   * What to test.
   *
   * @param target the device, as {@code --device} takes it
   * @param algorithm absent for all that it announces
   * @param check absent for all
   * @param labOptions what a command needs to reach the device
   */
  public record Plan(
      String target, @Nullable String algorithm, @Nullable String check, List<String> labOptions) {}

  private final Plan plan;
  private final AlgorithmCatalog catalog;
  private final RunFolder folder;
  private final DeviceUnderTest device;
  private final Reply.Info info;
  private final Map<String, List<ConformanceCase>> casesByAlgorithm = new LinkedHashMap<>();
  private final Map<String, Supplier<Check>> checks = new LinkedHashMap<>();

  /** Finds the device, and works out which checks apply to it. */
  public Conformance(Lab lab, AlgorithmCatalog catalog, Plan plan, RunFolder folder) {
    this.plan = plan;
    this.catalog = catalog;
    this.folder = folder;
    device = new DeviceUnderTest(lab, plan.target());
    info = device.greet();
    if (plan.algorithm() != null && !info.algorithms().containsKey(plan.algorithm())) {
      throw new InputException(
          "the device does not announce "
              + plan.algorithm()
              + Suggestions.hint(plan.algorithm(), info.algorithms().keySet()));
    }
    List<String> algorithms =
        plan.algorithm() == null
            ? List.copyOf(info.algorithms().keySet())
            : List.of(plan.algorithm());
    algorithms.forEach(
        name ->
            casesByAlgorithm.put(
                name, hasModel(name) ? ConformanceCases.of(catalog, name) : List.of()));
    List<Sample> samples = samples();
    Stream.of(linkRules(), EnvelopeRules.ALL, LeaseRules.ALL, ImageRules.ALL, ChainRules.ALL)
        .flatMap(List::stream)
        .forEach(rule -> checks.put(rule.name(), () -> checkRule(rule, samples)));
    checks.put("heard-text", this::checkHeardText);
    checks.put("message-count", this::checkMessageCount);
    algorithms.forEach(name -> checks.put("algorithm:" + name, () -> checkAlgorithm(name)));
    if (plan.check() != null && !checks.containsKey(plan.check())) {
      throw new InputException(Suggestions.unknown("check", plan.check(), checks.keySet()));
    }
  }

  private List<Rule> linkRules() {
    String id = device.address().device();
    if (LinkKind.of(device.lab().linkOf(id)) != LinkKind.SERIAL) {
      return List.of();
    }
    return List.of(
        new Rule(
            "frames",
            "it acknowledges the frames on its serial line",
            run -> {
              run.info();
              device
                  .lab()
                  .breachBy(id)
                  .ifPresent(
                      breach -> {
                        throw CheckFailure.wrong(breach);
                      });
            }));
  }

  private boolean hasModel(String name) {
    AlgorithmDefinition known = catalog.whateverIsKnownOf(name);
    return known.implementation() != null
        && known.labeler() != null
        && Objects.equals(info.algorithms().get(name), known.version());
  }

  private List<Sample> samples() {
    return casesByAlgorithm.values().stream()
        .flatMap(cases -> Sample.fromCases(cases).stream())
        .findFirst()
        .map(List::of)
        .orElseGet(
            () ->
                casesByAlgorithm.keySet().stream()
                    .limit(1)
                    .flatMap(
                        name -> Sample.guesses(name, info.traitsOf(name).orElseThrow()).stream())
                    .toList());
  }

  /** Runs the checks, shows each result as it comes, and leaves junit.xml in the folder. */
  public JunitSuite run(Consumer<Check> observer) {
    folder.claim(RunFolder.JUNIT);
    long start = System.nanoTime();
    List<Check> results = new ArrayList<>();
    try {
      checks.forEach(
          (name, check) -> {
            if (plan.check() == null || plan.check().equals(name)) {
              device.lab().feedback().progress("checking " + name);
              results.add(check.get());
              observer.accept(results.get(results.size() - 1));
            }
          });
    } catch (LabException e) {
      results.add(
          new Check("the remaining checks", Check.Outcome.ERROR, String.valueOf(e.getMessage())));
      folder.write(RunFolder.JUNIT, suite(results, start)::write);
      throw e;
    }
    JunitSuite suite = suite(results, start);
    folder.write(RunFolder.JUNIT, suite::write);
    return suite;
  }

  private JunitSuite suite(List<Check> results, long startNanos) {
    return new JunitSuite(
        "conformance of " + plan.target(),
        "radiorig.conform",
        (System.nanoTime() - startNanos) / 1_000_000,
        results);
  }

  private Check checkRule(Rule rule, List<Sample> samples) {
    String title = rule.name() + ": " + rule.statement();
    List<String> evidence = new ArrayList<>();
    Check.Outcome outcome = Check.Outcome.FAILURE;
    String problem;
    try (DeviceProbe probe = new DeviceProbe(device.lab(), device.address());
        ScriptedRun run = new ScriptedRun(probe, samples)) {
      try {
        rule.check().accept(run);
        return new Check(title, Check.Outcome.PASS, "");
      } finally {
        evidence.addAll(probe.transcript());
      }
    } catch (CheckFailure failure) {
      outcome = failure.outcome();
      problem = String.valueOf(failure.getMessage());
    } catch (LabException e) {
      if (e.isInterruption()) {
        throw e;
      }
      problem = String.valueOf(e.getMessage());
      device.revive();
    }
    List<String> again = new ArrayList<>(List.of("conform", plan.target(), "--check", rule.name()));
    Optional.ofNullable(plan.algorithm())
        .ifPresent(name -> again.addAll(List.of("--algorithm", name)));
    evidence.add(repeatLine(again));
    return new Check(
        title,
        outcome,
        problem,
        outcome == Check.Outcome.SKIPPED ? "" : String.join("\n", evidence));
  }

  private Check checkHeardText() {
    List<String> texts = Collections.nCopies(2, ImageRules.AWKWARD_TEXT);
    return checkTexts(
        "heard-text", "two sources with one text are two messages, whatever the text", texts);
  }

  /** As many as it declares, or else as many as a short run of one of its algorithms can carry. */
  private Check checkMessageCount() {
    int count =
        Math.max(
            1,
            Math.min(
                MOST_MESSAGES_TRIED, requireNonNullElse(info.maxMessages(), MOST_MESSAGES_TRIED)));
    while (count > 1 && trialWith(Collections.nCopies(count, ""), "message-count").isEmpty()) {
      count = (count - 1) / 2 | 1;
    }
    return checkTexts(
        "message-count",
        "it holds " + Text.count(count, "source message"),
        Collections.nCopies(count, ""));
  }

  private Check checkTexts(String name, String statement, List<String> texts) {
    List<Trial> trials = trialWith(texts, name).stream().toList();
    Check result =
        checkTrials(
            name + ": " + statement,
            trials,
            trials,
            "the rig has no model of an algorithm that could show this");
    if (result.outcome() == Check.Outcome.FAILURE) {
      Map<Integer, String> byNode = new TreeMap<>();
      texts.forEach(text -> byNode.put(byNode.size(), text));
      folder.writeJson(name + ".json", byNode);
    }
    return result;
  }

  /** The shortest run in which a node that is no source hears all these texts. */
  private Optional<Trial> trialWith(List<String> texts, String check) {
    List<String> networks =
        List.of("star:" + (texts.size() + 1), "tn:" + (2 + (int) Math.sqrt(2.0 * texts.size())));
    Path messages = folder.path().resolve(check + ".json");
    return casesByAlgorithm.keySet().stream()
        .filter(this::hasModel)
        .flatMap(
            algorithm ->
                ConformanceCases.withTexts(catalog, algorithm, networks, texts, messages).stream())
        .map(small -> new Trial(small, small.experiment().graph().size() - 1))
        .filter(trial -> trial.heldInTheEnd() == texts.size() && trial.fits(info))
        .min(Comparator.comparingInt(Trial::exchanges));
  }

  private Check checkAlgorithm(String name) {
    List<Trial> all =
        Trial.all(requireNonNull(casesByAlgorithm.get(name))).stream()
            .filter(trial -> trial.fits(info))
            .toList();
    List<Trial> chosen = Trial.covering(all);
    long faulty = chosen.stream().filter(trial -> trial.small().hasFaults()).count();
    return checkTrials(
        "algorithm:"
            + name
            + ": it does what the model does"
            + (chosen.isEmpty()
                ? ""
                : " in " + Text.count(chosen.size(), "run") + ", " + faulty + " with faults"),
        chosen,
        all,
        hasModel(name)
            ? "it applies to none of the small networks"
            : "the rig has no model of version "
                + info.algorithms().get(name)
                + "; --plugin JAR gives it one");
  }

  private Check checkTrials(String title, List<Trial> chosen, List<Trial> all, String whyNone) {
    try {
      if (chosen.isEmpty()) {
        throw CheckFailure.skipped(whyNone);
      }
      return new TrialRunner(device)
          .findFailure(chosen, all)
          .map(
              failure ->
                  new Check(
                      title,
                      Check.Outcome.FAILURE,
                      failure.problem(),
                      repeatLine(failure.trial().command(device.target()))))
          .orElse(new Check(title, Check.Outcome.PASS, ""));
    } catch (CheckFailure | InputException cannotBeTried) {
      return new Check(title, Check.Outcome.SKIPPED, String.valueOf(cannotBeTried.getMessage()));
    }
  }

  private String repeatLine(List<String> words) {
    return "repeat it: rig "
        + CommandWords.join(Stream.concat(words.stream(), plan.labOptions().stream()).toList());
  }
}
