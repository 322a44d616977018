package dev.radiorig.output.export;

import static java.util.stream.Collectors.joining;

import dev.radiorig.medium.devices.Address;
import dev.radiorig.verdict.Check;
import dev.radiorig.verdict.Judge;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** A run's junit.xml: delivery, termination, the deadline, and each device's conformance. */
public final class JunitXml {
  private JunitXml() {}

  public static void write(RunResult result, OutputStream out) throws IOException {
    Judge judge = Judge.of(result);
    List<Check> cases = new ArrayList<>();
    judge.runChecks().forEach(check -> cases.add(withReason(check, result.reason())));
    judge
        .deviceChecks()
        .forEach((node, check) -> cases.add(check.withOutput(incidentsOf(result, node))));
    RunResult.Configuration subject = result.configuration();
    new JunitSuite(
            subject.algorithm() + " on " + subject.topology(),
            "radiorig." + subject.algorithm(),
            result.timing().totalMillis(),
            cases)
        .write(out);
  }

  private static Check withReason(Check check, String reason) {
    return check.message().contains(reason)
        ? check
        : check.withMessage(reason + ": " + check.message());
  }

  /** A reboot does not fail a run, but whoever reads the file should learn of it. */
  private static String incidentsOf(RunResult result, NodeResult node) {
    String device = Address.parse(node.device()).device();
    return result.lab().incidents().stream()
        .filter(incident -> incident.device() == null || incident.device().equals(device))
        .map(
            incident ->
                "round " + incident.round() + ": " + incident.kind() + ": " + incident.detail())
        .collect(joining("\n"));
  }
}
