package dev.radiorig.output.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.air.AirReport;
import dev.radiorig.experiment.Goal;
import dev.radiorig.experiment.NetworkChange;
import dev.radiorig.labeling.scheme.Weakness;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.support.NameOrder;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.FaultEvent;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.TwinKind;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** The lines of a summary that say what was lost, who lacks what, and what to try. */
final class FailureSummary {
  private static final int GROUPS_SHOWN = 5;
  private static final int NAMES_SHOWN = 3;
  private static final Set<String> SHOWN_ELSEWHERE =
      Set.of("missing", "first loss", "time", "radio on");

  private final RunResult result;
  private final Set<Weakness> weaknesses;
  private final BiConsumer<String, String> lines;

  private FailureSummary(
      RunResult result, Set<Weakness> weaknesses, BiConsumer<String, String> lines) {
    this.result = result;
    this.weaknesses = weaknesses;
    this.lines = lines;
  }

  /** Gives each line's key and text to {@code lines}. */
  static void write(RunResult result, Set<Weakness> weaknesses, BiConsumer<String, String> lines) {
    FailureSummary summary = new FailureSummary(result, weaknesses, lines);
    if (result.onTheAir() != null) {
      AirSummary.compare(result, result.onTheAir(), lines);
    }
    summary.describeFaults();
    if (result.digest() != null) {
      summary.describeLacks();
      summary.describeRunning();
    }
    if (result.nodes().stream()
            .anyMatch(node -> node.missing() != null || node.stoppedRound() == null)
        && result.verdict() == Verdict.FAIL) {
      summary.advise();
    }
  }

  /** What a page shows above the network, where it has other places for all else. */
  static List<String> notesOn(RunResult result, Set<Weakness> weaknesses) {
    List<String> notes = new ArrayList<>();
    BiConsumer<String, String> note =
        (key, text) -> {
          if (!SHOWN_ELSEWHERE.contains(key)) {
            notes.add(Character.toUpperCase(key.charAt(0)) + key.substring(1) + ": " + text + ".");
          }
        };
    if (!result.goal().equals(Goal.DEFAULT)) {
      note.accept("goal", result.goal().describe());
    }
    if (result.air() != null) {
      AirSummary.write(result.air(), result.nodes().size(), note);
    }
    result.checks().describeAirFindings().stream()
        .limit(GROUPS_SHOWN)
        .forEach(finding -> note.accept("on the air", finding));
    write(result, weaknesses, note);
    return notes;
  }

  private void describeFaults() {
    RunResult.RadioFaults radio = result.radio();
    FaultEvent first = radio.firstFault();
    if (radio.change() != null) {
      lines.accept("change", radio.change().describe());
    }
    if (!radio.faults().isEmpty()) {
      lines.accept(
          "faults",
          Text.some(radio.faults().stream().map(FaultWording::of).toList(), NAMES_SHOWN)
              + (radio.burst() == null
                  ? ""
                  : ", the losses in spells of " + Text.count(radio.burst(), "round"))
              + ", with seed "
              + radio.seed()
              + (first == null
                  ? (result.digest() != null ? ", to no effect" : "")
                  : first.lost() ? "" : "; first: " + first.describe()));
    }
    Map<String, Long> lost = result.totals().lostByCause();
    if (!lost.isEmpty()) {
      long total = lost.values().stream().mapToLong(Long::longValue).sum();
      lines.accept(
          "lost",
          Text.number(total)
              + " of "
              + Text.count(total + result.totals().receptions(), "reception")
              + ": "
              + lost.entrySet().stream()
                  .map(cause -> Text.number(cause.getValue()) + " by " + cause.getKey())
                  .collect(joining(", ")));
    }
    if (radio.firstLoss() != null) {
      lines.accept("first loss", radio.firstLoss().describe());
    }
  }

  private void describeLacks() {
    List<List<NodeResult>> groups =
        result.nodes().stream()
            .filter(node -> node.missing() != null)
            .collect(
                Collectors.groupingBy(
                    node -> requireNonNullElse(node.lackGroup(), 0),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .sorted(Comparator.comparingInt(group -> -group.size()))
            .toList();
    for (List<NodeResult> group : groups.subList(0, Math.min(GROUPS_SHOWN, groups.size()))) {
      String names =
          (group.size() == 1 ? "node " : "nodes ")
              + Text.some(
                  group.stream().map(NodeResult::name).sorted(NameOrder.NATURAL).toList(),
                  NAMES_SHOWN);
      lines.accept(
          "missing",
          names
              + (group.size() == 1 ? " lacks " : " lack ")
              + group.get(0).describeMissing(NAMES_SHOWN));
    }
    long others = groups.stream().skip(GROUPS_SHOWN).mapToLong(List::size).sum();
    if (others > 0) {
      lines.accept("missing", Text.count(others, "other node") + " too; result.json lists them");
    }
  }

  /** Where messages are missing, that is the news, and most nodes are still waiting for them. */
  private void describeRunning() {
    List<String> running =
        result.nodes().stream()
            .filter(node -> node.stoppedRound() == null)
            .map(NodeResult::name)
            .sorted(NameOrder.NATURAL)
            .toList();
    if (!running.isEmpty()
        && result.goal().needsStop()
        && result.execution().deliveredRound() != null) {
      lines.accept(
          "running",
          (running.size() == 1 ? "node " : "nodes ")
              + Text.some(running, NAMES_SHOWN)
              + " never stopped; if that is as it should be, say --until delivered");
    }
  }

  private void advise() {
    Set<String> causes = result.totals().lostByCause().keySet();
    String algorithm = result.configuration().algorithm();
    AirReport air = result.onTheAir();
    if (result.totals().receptions() == 0
        && result.totals().transmissions() > 0
        && causes.isEmpty()) {
      lines.accept(
          "hint",
          "no node ever heard anything; nodes with equal labels act alike, unless their algorithm"
              + " is declared as randomised");
    }
    if (air != null
        && 4 * air.maxErrorMicros()
            > requireNonNull(requireNonNull(result.air()).slots()).guardMicros()) {
      lines.accept(
          "hint",
          "frames came near the edge of the guard, so the boards' clocks may be the cause; try a"
              + " longer --guard");
    }
    boolean byChance =
        causes.contains(Channel.Cause.THE_AIR.toString())
            || causes.contains("loss")
            || causes.contains(Channel.Cause.WEAK_LINK.toString());
    if (byChance && weaknesses.contains(Weakness.BROKEN_BY_LOSS)) {
      lines.accept(
          "hint",
          "one lost reception can break "
              + algorithm
              + "; --algorithm "
              + (result.air() == null
                  ? "tdma repeats what is lost"
                  : "piecemeal repeats what is lost, and keeps to the packet limit"));
    } else if (causes.contains(Channel.Cause.INTERFERENCE.toString())
        && weaknesses.contains(Weakness.IGNORES_INTERFERENCE)) {
      lines.accept("hint", "--algorithm kb-fast and tdma plan around interference");
    }
    NetworkChange change = result.radio().change();
    if ((change != null || result.radio().burst() != null)
        && weaknesses.contains(Weakness.TRUSTS_ITS_PLAN)) {
      lines.accept(
          "hint", algorithm + " trusts the links that were labeled; --algorithm sturdy does not");
    }
    boolean linksChanged = change != null && !change.asFaults().isEmpty();
    if (air == null && (byChance || linksChanged || result.radio().faults().size() > 1)) {
      lines.accept(
          "hint",
          "'rig explain' on this run's folder looks for the "
              + (linksChanged ? "changed links, " : "")
              + "losses and faults that mattered"
              + (result.nodes().stream().anyMatch(node -> node.twin() == TwinKind.NONE)
                  ? "; give it your --program"
                  : ""));
    }
  }
}
