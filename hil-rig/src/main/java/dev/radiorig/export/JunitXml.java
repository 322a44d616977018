package dev.radiorig.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.radiorig.run.Divergence;
import dev.radiorig.run.NodeResult;
import dev.radiorig.run.RunResult;
import dev.radiorig.run.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** junit.xml, for CI servers: delivery, termination, and each device's conformance. */
public final class JunitXml {
  /** A test case; {@code outcome} is JUnit's element for it, and absent if it passed. */
  private record Case(String name, @Nullable String outcome, String message) {
    static Case failingIf(String name, List<String> problems, String prefix) {
      return new Case(
          name,
          problems.isEmpty() ? null : "failure",
          prefix
              + problems.stream().limit(20).collect(joining("; "))
              + (problems.size() > 20 ? "; and " + (problems.size() - 20) + " more" : ""));
    }
  }

  private JunitXml() {}

  public static void write(RunResult result, OutputStream out) throws IOException {
    List<Case> cases = cases(result);
    Map<String, Long> counts =
        cases.stream()
            .collect(
                Collectors.groupingBy(
                    test -> String.valueOf(test.outcome()), Collectors.counting()));
    String suite = xml("radiorig." + result.subject().algorithm());
    StringBuilder text =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\""
                + xml(result.subject().algorithm() + " on " + result.subject().topology())
                + "\" tests=\""
                + cases.size()
                + "\" failures=\""
                + counts.getOrDefault("failure", 0L)
                + "\" errors=\""
                + counts.getOrDefault("error", 0L)
                + "\" skipped=\""
                + counts.getOrDefault("skipped", 0L)
                + "\" time=\""
                + result.timing().totalMillis() / 1000.0
                + "\">\n");
    for (Case test : cases) {
      text.append("  <testcase classname=\"")
          .append(suite)
          .append("\" name=\"")
          .append(xml(test.name()))
          .append(
              test.outcome() == null
                  ? "\"/>\n"
                  : "\">\n    <"
                      + test.outcome()
                      + " message=\""
                      + xml(test.message())
                      + "\"/>\n  </testcase>\n");
    }
    out.write(text.append("</testsuite>\n").toString().getBytes(UTF_8));
  }

  private static List<Case> cases(RunResult result) {
    boolean broke = result.verdict() == Verdict.ERROR;
    List<Case> cases = new ArrayList<>();
    List<String> undelivered =
        result.nodes().stream()
            .filter(node -> node.missing() != null || node.held() > result.subject().sources())
            .map(
                node ->
                    node.missing() != null
                        ? node.describeLack()
                        : node.name() + " holds a text that no source sent")
            .toList();
    List<String> running =
        result.nodes().stream()
            .filter(node -> node.stoppedRound() == null)
            .map(node -> node.name() + " never stopped")
            .toList();
    cases.add(
        broke
            ? new Case("delivery", "error", result.reason())
            : Case.failingIf("delivery", undelivered, result.reason() + ": "));
    cases.add(
        broke
            ? new Case("termination", "error", result.reason())
            : Case.failingIf("termination", running, result.reason() + ": "));
    for (NodeResult node : result.nodes().stream().filter(NodeResult::isOnDevice).toList()) {
      String name = "device " + node.device() + " (node " + node.name() + ") conforms";
      List<String> departures =
          result.checks().divergences().stream()
              .filter(found -> found.node().equals(node.name()))
              .map(Divergence::describe)
              .toList();
      boolean unfinished =
          departures.isEmpty() && (result.digest() == null || node.takenOverInRound() != null);
      cases.add(
          unfinished
              ? new Case(
                  name,
                  "skipped",
                  node.takenOverInRound() == null
                      ? "the device did not take part to the end"
                      : "a virtual node stood in from round " + node.takenOverInRound())
              : Case.failingIf(name, departures, ""));
    }
    return cases;
  }

  private static String xml(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }
}
