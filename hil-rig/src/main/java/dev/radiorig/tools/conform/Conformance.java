package dev.radiorig.tools.conform;

import dev.radiorig.lab.link.LinkKind;
import static dev.radiorig.options.RunOptions.PROGRAM;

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
private final Coverage coverage = new Coverage();

  /** Finds the device, and works out which checks apply to it. A program that is the model runs in {@code modelLab}. */ public Conformance(Lab lab, Lab modelLab, ConformancePlan plan, RunFolder folder) {
    this.plan = plan;
    this.folder = folder;
    device = new DeviceUnderTest(lab, plan.target());
    pending = new ApplicableChecks(device, plan.run().find(PROGRAM).map(command -> new DeviceUnderTest(modelLab, LinkKind.PROGRAM.target(command))).orElse(null), plan, folder, coverage).byName();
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
      if (plan.check() == null && !plan.protocolOnly() && plan.vectors() == null) {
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

  public Coverage coverage() { return coverage; }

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
      String restart = describeRestart();
List<String> evidence = new ArrayList<>(failure.evidence());
      evidence.add(
          "repeat it: rig "
              + CommandWords.join(
                  Stream.concat(commandFor(name, check, failure).stream(), plan.labOptions().stream())
                      .toList()));
      return new Check(
          title,
          failure.outcome(),
          failure.getMessage() + restart,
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

  private List<String> commandFor(String name, PendingCheck check, CheckFailure failure) {
List<String> words = new ArrayList<>(failure.command());
if (words.isEmpty()) {
words.addAll(List.of("conform", plan.target()));
if (plan.vectors() == null && (plan.check() != null || failsAlone(check))) { words.addAll(List.of("--check", name)); }
words.addAll(plan.run().words());
words.addAll(plan.ownOptions());
}
return words;
}

/** A failure may need what earlier checks have left behind in the device. */
private boolean failsAlone(PendingCheck check) {
device.startAfresh();
try {
var unused = check.body().get();
return device.takeRestart().isPresent();
} catch (CheckFailure again) {
return true;
}
}
}
