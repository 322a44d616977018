package dev.radiorig.tools.conform;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.input.Suggestions;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.output.export.JunitSuite;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.tools.conform.Questions.Question;
import dev.radiorig.verdict.Check;
import dev.radiorig.verdict.Judge;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the {@link Questions} to one device, and records how it answers. */
public final class Conformance {
  /**
   * What to test.
   *
   * @param target the device, as {@code --device} takes it
   * @param algorithm absent for all that it announces
   * @param check absent for all
   * @param protocolOnly whether a pass may say nothing about any algorithm
   * @param labOptions what a command needs to reach the device
   */
  public record Plan(
      String target,
      @Nullable String algorithm,
      @Nullable String check,
      boolean protocolOnly,
      List<String> labOptions) {}

  private final Plan plan;
  private final RunFolder folder;
  private final DeviceUnderTest device;
  private final Map<String, Question> questions;

  /** Finds the device, and works out which checks apply to it. */
  public Conformance(Lab lab, AlgorithmCatalog catalog, Plan plan, RunFolder folder) {
    this.plan = plan;
    this.folder = folder;
    device = new DeviceUnderTest(lab, plan.target());
    questions = Questions.of(device, catalog, plan, folder);
    if (plan.check() != null && !questions.containsKey(plan.check())) {
      throw new InputException(Suggestions.unknown("check", plan.check(), questions.keySet()));
    }
  }

  /** Runs the checks, shows each result as it comes, and leaves junit.xml in the folder. */
  public List<Check> run(Consumer<Check> observer) {
    folder.claim(RunFolder.JUNIT);
    long start = System.nanoTime();
    List<Check> checks = new ArrayList<>();
    Consumer<Check> keeper = observer.andThen(checks::add);
    try {
      questions.forEach(
          (name, question) -> {
            if (plan.check() == null || plan.check().equals(name)) {
              keeper.accept(answer(name, question));
            }
          });
      if (plan.check() == null && !plan.protocolOnly()) {
        Judge.objectionToCoverage(
                checks.stream()
                    .filter(check -> check.name().startsWith(Questions.ALGORITHM))
                    .toList())
            .ifPresent(keeper);
      }
      return checks;
    } catch (LabException e) {
      checks.add(
          new Check("the remaining checks", Check.Outcome.ERROR, String.valueOf(e.getMessage())));
      throw e;
    } finally {
      long millis = (System.nanoTime() - start) / 1_000_000;
      folder.write(
          RunFolder.JUNIT,
          new JunitSuite("conformance of " + plan.target(), "radiorig.conform", millis, checks)
              ::write);
    }
  }

  private Check answer(String name, Question question) {
    String title = name + ": " + question.statement();
    device.beginCheck(name);
    try {
      String note = question.body().get();
      device
          .takeRestart()
          .ifPresent(
              sign -> {
                throw CheckFailure.wrong("it restarted unasked during this check: " + sign);
              });
      return new Check(title, Check.Outcome.PASS, note);
    } catch (InputException cannotBeTried) {
      return new Check(title, Check.Outcome.SKIPPED, String.valueOf(cannotBeTried.getMessage()));
    } catch (CheckFailure failure) {
      if (failure.outcome() == Check.Outcome.SKIPPED) {
        return new Check(title, failure.outcome(), String.valueOf(failure.getMessage()));
      }
      List<String> evidence = new ArrayList<>(failure.evidence());
      evidence.add(
          "repeat it: rig "
              + CommandWords.join(
                  Stream.concat(commandFor(name, failure).stream(), plan.labOptions().stream())
                      .toList()));
      return new Check(
          title,
          failure.outcome(),
          failure.getMessage() + describeRestart(),
          String.join("\n", evidence));
    }
  }

  private String describeRestart() {
    try {
      return device
          .takeRestart()
          .map(sign -> "; it has also restarted unasked: " + sign)
          .orElse("");
    } catch (CheckFailure stillFailing) {
      return "";
    }
  }

  private List<String> commandFor(String name, CheckFailure failure) {
    if (!failure.command().isEmpty()) {
      return failure.command();
    }
    List<String> words = new ArrayList<>(List.of("conform", plan.target(), "--check", name));
    Optional.ofNullable(plan.algorithm())
        .ifPresent(algorithm -> words.addAll(List.of("--algorithm", algorithm)));
    return words;
  }
}
