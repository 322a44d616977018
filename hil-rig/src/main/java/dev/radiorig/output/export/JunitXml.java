package dev.radiorig.output.export;

import static java.util.stream.Collectors.joining;

import dev.radiorig.medium.devices.Address;
import dev.radiorig.verdict.Divergence;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.TwinKind;
import dev.radiorig.verdict.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A run's junit.xml: delivery, termination, the deadline, and each device's conformance. */
public final class JunitXml {
  private JunitXml() {}

  public static void write(RunResult result, OutputStream out) throws IOException {
    List<JunitSuite.Case> cases = new ArrayList<>();
    cases.add(ofNodes(result, "delivery", node -> describeDelivery(node, result)));
    cases.add(
        ofNodes(
            result,
            "termination",
            node -> node.stoppedRound() == null ? node.name() + " never stopped" : ""));
    if (result.checks().deadline() != null) {
      cases.add(JunitSuite.Case.failingIf("deadline", result.checks().describeMisses(), ""));
    }
    result.nodes().stream()
        .filter(NodeResult::isOnDevice)
        .forEach(
            node -> cases.add(conformance(result, node).withOutput(incidentsOf(result, node))));
    RunResult.Subject subject = result.subject();
    new JunitSuite(
            subject.algorithm() + " on " + subject.topology(),
            "radiorig." + subject.algorithm(),
            result.timing().totalMillis(),
            cases)
        .write(out);
  }

  private static String describeDelivery(NodeResult node, RunResult result) {
    if (node.missing() != null) {
      return node.describeLack();
    }
    return node.held() > result.subject().sources()
        ? node.name() + " holds a text that no source sent"
        : "";
  }

  /** A case that fails if any node has a problem, which is a text that is not empty. */
  private static JunitSuite.Case ofNodes(
      RunResult result, String name, Function<NodeResult, String> problem) {
    if (result.digest() == null) {
      return new JunitSuite.Case(
          name,
          result.verdict() == Verdict.ERROR ? JunitSuite.Outcome.ERROR : JunitSuite.Outcome.FAILURE,
          result.reason());
    }
    return JunitSuite.Case.failingIf(
        name,
        result.nodes().stream().map(problem).filter(text -> !text.isEmpty()).toList(),
        result.reason() + ": ");
  }

  private static JunitSuite.Case conformance(RunResult result, NodeResult node) {
    String name = "device " + node.device() + " (node " + node.name() + ") conforms";
    List<String> departures =
        result.checks().divergences().stream()
            .filter(found -> found.node().equals(node.name()))
            .map(Divergence::describe)
            .toList();
    if (departures.isEmpty() && node.takenOverInRound() != null) {
      return new JunitSuite.Case(
          name,
          JunitSuite.Outcome.SKIPPED,
          "a virtual node stood in from round " + node.takenOverInRound());
    }
    if (departures.isEmpty() && (result.digest() == null || node.twin() == TwinKind.NONE)) {
      return new JunitSuite.Case(
          name,
          JunitSuite.Outcome.SKIPPED,
          result.digest() == null ? "the device did not take part to the end" : "it had no twin");
    }
    return JunitSuite.Case.failingIf(name, departures, "");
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
