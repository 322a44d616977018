package dev.radiorig.tools.conform;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.input.Suggestions;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.output.export.JunitSuite;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.tools.conform.ApplicableChecks.PendingCheck;
import dev.radiorig.verdict.Check;
import dev.radiorig.verdict.Judge;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs the {@link ApplicableChecks} on one device, and records how each came out. */
public final class Conformance {

  private final ConformancePlan plan;
  private final RunFolder folder;
  private final DeviceUnderTest device;
  private final Map<String, PendingCheck> pending;

  /** Finds the device, and works out which checks apply to it. */
  public Conformance(Lab lab, AlgorithmCatalog catalog, ConformancePlan plan, RunFolder folder) {
    this.plan = plan;
    this.folder = folder;
    device = new DeviceUnderTest(lab, plan.target());
    pending = ApplicableChecks.of(device, catalog, plan, folder);
    if (plan.check() != null && !pending.containsKey(plan.check())) {
      throw new InputException(Suggestions.unknown("check", plan.check(), pending.keySet()));
    }
  }

  /** Runs the checks, shows each result as it comes, and leaves junit.xml in the folder. */
  public List<Check> run(Consumer<Check> observer) {
    folder.claim(RunFolder.JUNIT);
    long start = System.nanoTime();
    List<Check> checks = new ArrayList<>();
    Consumer<Check> keeper = observer.andThen(checks::add);
    try {
      pending.forEach(
          (name, check) -> {
            if (plan.check() == null || plan.check().equals(name)) {
              keeper.accept(answer(name, check));
            }
          });
      if (plan.check() == null && !plan.protocolOnly()) {
        Judge.objectionToCoverage(
                checks.stream()
                    .filter(check -> check.name().startsWith(ApplicableChecks.ALGORITHM))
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

  private Check answer(String name, PendingCheck check) {
    String title = name + ": " + check.statement();
    device.beginCheck(name);
    try {
      String note = check.body().get();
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
