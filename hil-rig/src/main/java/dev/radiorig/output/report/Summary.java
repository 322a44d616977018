package dev.radiorig.output.report;

import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Costs;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Latencies;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.DeadlineReport;
import dev.radiorig.verdict.Divergence;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.TwinKind;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The lines that the terminal shows at the end of a run. */
public final class Summary {
  private static final int FINDINGS_SHOWN = 6;

  /** A delayed acknowledgement of TCP takes a little more than this. */
  private static final long DELAYED_ACK_MICROS = 38_000;

  private final List<String> lines = new ArrayList<>();

  private Summary() {}

  /** The verdict comes first, in capitals. */
  public static List<String> of(RunResult result, Experiment experiment) {
    Summary summary = new Summary();
    summary.lines.add(result.verdict().name() + "  " + Text.printable(result.reason()));
    summary.add("goal", result.goal().describe());
    summary.describeRun(result, experiment);
    summary.describeLab(result);
    summary.addFurther(
        "twin", result.checks().divergences().stream().map(Divergence::describe).toList(), result);
    summary.addFurther("board", result.checks().describeAirFindings(), result);
    FailureSummary.write(result, experiment.algorithm().weaknesses(), summary::add);
    if (result.digest() != null) {
      summary.add("digest", result.digest());
    }
    return summary.lines;
  }

  /** A line in the same two columns. */
  public static String line(String key, String value) {
    return "  " + key + " ".repeat(Math.max(1, 11 - key.length())) + Text.printable(value);
  }

  private void add(String key, String value) {
    lines.add(line(key, value));
  }

  private void describeRun(RunResult result, Experiment experiment) {
    Graph graph = experiment.graph();
    OptionalInt coordinator = experiment.labeling().coordinator();
    add(
        "network",
        result.configuration().topology()
            + ": "
            + Text.count(graph.size(), "node")
            + ", "
            + Text.count(
                graph.edgeCount(),
                experiment.radio().isMeasured() || result.onTheAir() != null
                    ? "planned link"
                    : "link")
            + ", "
            + Text.count(result.configuration().sources(), "source"));
    add(
        "labels",
        Text.count(result.configuration().labelBits(), "bit")
            + ", for "
            + result.configuration().algorithm()
            + (coordinator.isPresent()
                ? " with coordinator " + graph.name(coordinator.getAsInt())
                : ""));
    advice(experiment.labeling()).ifPresent(text -> add("advice", text));
    if (Boolean.TRUE.equals(result.configuration().randomised())) {
      add(
          "chance",
          "beyond its label, every node gets a 64-bit seed, made from the run's seed "
              + result.radio().seed());
    }
    if (Boolean.TRUE.equals(result.configuration().readsMessages())) {
      add(
          "messages",
          "the nodes read them, so only the bytes that each holds in the end are judged"
              + (result.configuration().messageBytes() == null
                  ? "; yours could be guessed, which --message-bytes rules out"
                  : ": "
                      + result.configuration().messageBytes()
                      + " from each source, drawn from the seed"));
    }
    Optional.ofNullable(result.radio().radioOptions()).ifPresent(options -> add("radio", options));
    if (result.rounds() > 0 || result.verdict() != Verdict.ERROR) {
      add(
          "rounds",
          Text.number(result.rounds())
              + (result.execution().deliveredRound() == null
                  ? ""
                  : ", delivered"
                      + toWhom(result)
                      + " in round "
                      + Text.number(result.execution().deliveredRound())
                      + (result.execution().deliveredOnTrust() == null
                          ? ""
                          : " by the nodes' own word"))
              + "; "
              + Text.count(result.totals().collisions(), "collision"));
      describeCosts(result);
    }
  }

  /** The round of delivery leaves out the same nodes as the goal. */
  private static String toWhom(RunResult result) {
    return result.goal().leavesOutCrashed()
            && result.nodes().stream().anyMatch(node -> node.crashed() != null)
        ? " among the living"
        : "";
  }

  private void describeCosts(RunResult result) {
    RunResult.Totals totals = result.totals();
    RunResult.Busiest busiest = totals.busiest();
    Costs.LargestMessage largest = totals.largestMessage();
    if (busiest != null && largest != null) {
      add(
          "airtime",
          Text.count(totals.transmissions(), "transmission")
              + ", at most "
              + Text.number(busiest.transmissions())
              + " by one node"
              + (result.air() == null
                  ? "; the largest message has " + Text.count(largest.bytes(), "byte")
                  : ""));
    }
    if (result.air() != null) {
      AirSummary.write(result.air(), result.nodes().size(), this::add);
    }
  }

  /** The statement that every report owes about knowledge beyond the label. */
  public static Optional<String> advice(Labeling labeling) {
    Long entries = labeling.details().get("codebookEntries");
    String what =
        entries == null
            ? "a table of "
            : "a codebook of " + Text.count(entries, "encoding") + " in ";
    return labeling.advice().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "beyond its label, every node gets "
                + what
                + Text.count(labeling.advice().size(), "number"));
  }

  private void describeLab(RunResult result) {
    List<String> onDevices =
        result.nodes().stream()
            .filter(NodeResult::isOnDevice)
            .map(
                node ->
                    node.name() + (node.name().equals(node.device()) ? "" : " on " + node.device()))
            .toList();
    int virtual = result.nodes().size() - onDevices.size();
    if (!onDevices.isEmpty() || result.verdict() != Verdict.ERROR) {
      add(
          "devices",
          onDevices.isEmpty()
              ? "none, all nodes were virtual"
              : Text.some(onDevices)
                  + (virtual == 0 ? "" : "; " + Text.number(virtual) + " virtual")
                  + (result.air() != null && result.onTheAir() == null
                      ? "; the rig emulated the radio"
                      : ""));
    }
    describeTwins(result);
    List<String> takenOver =
        result.nodes().stream()
            .filter(node -> node.takenOverInRound() != null)
            .map(node -> node.device() + " from round " + node.takenOverInRound())
            .toList();
    if (!takenOver.isEmpty()) {
      add("takeover", "a virtual node stood in for " + Text.some(takenOver));
    }
    Latencies.Summary lateness = result.timing().lateness();
    if (lateness != null) {
      add(
          "pace",
          String.format(
              Locale.ROOT,
              "ticks were late by %.2f ms (p50) and %.2f ms (p99)",
              lateness.p50Micros() / 1e3,
              lateness.p99Micros() / 1e3));
    }
    result.lab().devices().stream()
        .filter(device -> device.link().equals("mqtt"))
        .map(RunResult.DeviceResult::roundTrip)
        .filter(Objects::nonNull)
        .mapToLong(Latencies.Summary::p50Micros)
        .filter(micros -> micros >= DELAYED_ACK_MICROS && micros < 3 * DELAYED_ACK_MICROS)
        .max()
        .ifPresent(
            micros ->
                add(
                    "hint",
                    "a round trip takes "
                        + micros / 1000
                        + " ms; if the broker is a Mosquitto, it may lack 'set_tcp_nodelay true'."
                        + " 'rig doctor' can tell"));
    if (!result.lab().incidents().isEmpty()) {
      Map<String, Long> kinds =
          result.lab().incidents().stream()
              .collect(
                  Collectors.groupingBy(Event.Incident::kind, TreeMap::new, Collectors.counting()));
      add(
          "incidents",
          kinds.entrySet().stream()
                  .map(kind -> kind.getValue() + " " + kind.getKey())
                  .collect(joining(", "))
              + "; result.json lists them");
    }
  }

  private void describeTwins(RunResult result) {
    List<String> beside = devicesWith(result, TwinKind.PROGRAM);
    boolean wasJudged = result.digest() != null;
    if (!beside.isEmpty() && wasJudged) {
      add("twin", "the program checked " + Text.some(beside));
    }
    List<String> alone = devicesWith(result, TwinKind.NONE);
    if (!alone.isEmpty() && wasJudged) {
      add(
          "no twin",
          Text.some(alone)
              + (result.onTheAir() == null
                  ? ": only what they delivered"
                  : ": only what they delivered, and that they do the same on the emulated radio,")
              + (result.configuration().readsMessages() == null ? " and where it came from" : "")
              + " was checked");
    }
    DeadlineReport deadline = result.checks().deadline();
    if (deadline != null && deadline.misses().isEmpty() && wasJudged) {
      add(
          "deadline",
          "every answer came within "
              + Durations.formatMicros(deadline.micros())
              + (deadline.selfTimed() == null
                  ? ""
                  : "; for "
                      + Text.some(deadline.selfTimed())
                      + " that is the algorithm's time, by the device's own clock"));
    }
    addFurther("deadline", result.checks().describeMisses(), result);
  }

  private static List<String> devicesWith(RunResult result, TwinKind twin) {
    return result.nodes().stream()
        .filter(node -> node.twin() == twin)
        .map(NodeResult::device)
        .toList();
  }

  /** Adds the first few findings, but for one that is the verdict's reason already. */
  private void addFurther(String key, List<String> findings, RunResult result) {
    findings.stream()
        .filter(finding -> !finding.equals(result.reason()))
        .limit(FINDINGS_SHOWN)
        .forEach(finding -> add(key, finding));
  }
}
