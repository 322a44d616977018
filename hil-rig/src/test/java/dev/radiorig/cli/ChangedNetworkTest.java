package dev.radiorig.cli;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Scenarios;
import dev.radiorig.input.InputFile;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Spells;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.MovedNodes;
import dev.radiorig.network.Topology;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.Judge;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labels in a network that is not the one they were made for. */
class ChangedNetworkTest {
  private static final String GOSSIP = " --phy 802.15.4 --algorithm ";

  @TempDir Path folder;

  private RunResult result(String name) {
    return RecordedRun.open(folder.resolve(name)).result();
  }

  @Test
  void labelsForOtherLinksNeedAnOptionAndTheRunSaysWhatDiffers() {
    Path labels = folder.resolve("path.json");
    rig("label path:6" + GOSSIP + "sturdy --out", labels).gives(0);
    rig("run cycle:6 --labels", labels).gives(2, "--any-links");
    rig("run cycle:7 --any-links --labels", labels).gives(2, "no label for 6");
    rig("run cycle:6 --phy 802.15.4 --any-links --labels", labels, "--out", folder.resolve("run"))
        .gives(0, "made for other links: 1 link gained, 0 lost");
    assertThat(result("run").radio().change().gained()).containsExactly(List.of("0", "5"));
    rig("replay", folder.resolve("run")).gives(0, "SAME");
    rig("report", folder.resolve("run")).gives(0);
  }

  @Test
  void movedNodesAreLinkedWithinRangeAndFollowTheSeedAndTheirNames() {
    Topology planned = Networks.of("disk:400,14");
    Topology moved = MovedNodes.of(planned, 0.1, 7);
    Graph graph = moved.graph();
    for (int a = 0; a < graph.size(); a++) {
      for (int b = 0; b < a; b++) {
        assertThat(graph.areNeighbours(a, b))
            .isEqualTo(moved.positions()[a].distanceTo(moved.positions()[b]) <= 1);
      }
    }
    double meanSquare =
        IntStream.range(0, graph.size())
            .mapToDouble(
                node -> Math.pow(moved.positions()[node].distanceTo(planned.positions()[node]), 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(meanSquare / 2)).isBetween(0.09, 0.11);
    assertThat(MovedNodes.of(planned, 0.1, 7).fingerprint())
        .isEqualTo(moved.fingerprint())
        .isNotEqualTo(MovedNodes.of(planned, 0.1, 8).fingerprint());
  }

  @Test
  void explainFindsTheFewChangedLinksThatBrokeARun() {
    Path run = folder.resolve("run");
    rig("run disk:30,8 --algorithm kb-fast --move 0.15 --out", run).gives(1, "links gained");
    rig("replay", run).gives(0, "SAME");
    rig("explain", run).gives(0, "changed links", "a link ");
    List<Fault> found = Scenarios.read(InputFile.ours(run.resolve("explained.yaml"))).faults();
    assertThat(found).hasSizeBetween(1, 3).isSubsetOf(result("run").radio().change().asFaults());
    rig("replay", run, "--scenario", run.resolve("explained.yaml")).gives(1);
  }

  @Test
  void aSpellIsLostWholeAndInBothDirections() throws IOException {
    Path run = folder.resolve("run");
    rig("run path:2 --algorithm decay --option phases=4000 --loss 0.3 --burst 20 --out", run)
        .gives(0, "in spells of 20 rounds");
    RecordedRun recorded = RecordedRun.open(run);
    Spells spells = new Spells(recorded.graph(), 1, 20);
    Map<Fault.Spell, Set<Boolean>> fates = new HashMap<>();
    recorded.forEachRound(
        round -> {
          if (round.transmitters().length == 1) {
            fates
                .computeIfAbsent(spells.around(0, 1, round.round()), spell -> new HashSet<>())
                .add(round.listeners().length == 0);
          }
        });
    assertThat(fates.values()).allMatch(fate -> fate.size() == 1);
    assertThat(
            fates.values().stream().filter(fate -> fate.contains(true)).count()
                / (double) fates.size())
        .isBetween(0.22, 0.38);
  }

  @Test
  void explainFindsTheLostSpellThatBrokeARun() {
    Path run = folder.resolve("run");
    rig("run grid:4x4 --loss 0.3 --burst 30 --out", run).gives(1);
    rig("explain", run).gives(0, "1 of the", "a lost spell between");
    rig("replay", run, "--scenario", run.resolve("explained.yaml")).gives(1);
  }

  @Test
  void amongTheLivingADeadSourceIsLeftOut() {
    String run = "run cycle:6" + GOSSIP + "sturdy --coordinator 0 --crash 3";
    rig(run + " --out", folder.resolve("all")).gives(1, "lack messages");
    rig(run + " --among living --out", folder.resolve("living"))
        .gives(0, "every living node holds");
    rig(run + " --among living --until delivered --out", folder.resolve("early"))
        .gives(0, "the run ended there");
    assertThat(result("early").rounds()).isEqualTo(result("living").execution().deliveredRound());
    assertThat(Judge.of(result("living")).verdict()).isEqualTo(Verdict.PASS);
    rig("replay", folder.resolve("early")).gives(0, "SAME");
  }

  @Test
  void aCrashThatSplitsTheNetworkIsSaidFirst() {
    rig("run path:5" + GOSSIP + "sturdy --coordinator 0 --crash 2 --among living --out", folder)
        .gives(1, "FAIL  the crash of 2 splits the network into 2 parts; 4 of 4 living nodes lack");
  }

  @Test
  void aSweepVariesMovesAndBursts() throws IOException {
    rig(
            "sweep grid:3x3 --phy 802.15.4 --algorithms sturdy --move 0,0.2 --loss 0,0.2 --burst"
                + " 5,50 --seeds 2 --out",
            folder)
        .gives(0, "12 runs: 12 pass");
    assertThat(Files.readAllLines(folder.resolve("sweep.csv")))
        .anyMatch(row -> row.endsWith(",0.2,50"))
        .anyMatch(row -> row.endsWith(",0.0,"));
  }

  @Test
  void onTheMeasuredRadioWeakPairsDeliverAndFaintOnesCostNoBits() throws IOException {
    StringBuilder table = new StringBuilder("src,dst,pdr,rssi\n");
    for (int a = 0; a < 5; a++) {
      for (int b = 0; b < 5; b++) {
        table.append(
            a == b
                ? ""
                : a
                    + ","
                    + b
                    + (Math.abs(a - b) == 1 ? ",1,-50\n" : a < b ? ",0.4,-90\n" : ",0,\n"));
      }
    }
    Path survey = Files.writeString(folder.resolve("survey.csv"), table);
    rig("run --min-pdr 0.9 --radio measured" + GOSSIP + "tdma --out", folder.resolve("run"), survey)
        .gives(0);
    rig("run path:5" + GOSSIP + "tdma --out", folder.resolve("path")).gives(0);
    assertThat(result("run").configuration().labelBits())
        .isEqualTo(result("path").configuration().labelBits());
    Set<Integer> hops = new HashSet<>();
    RecordedRun.open(folder.resolve("run"))
        .forEachRound(
            round ->
                IntStream.range(0, round.listeners().length)
                    .forEach(i -> hops.add(round.listeners()[i] - round.senders()[i])));
    assertThat(hops).contains(-1, 1, 2).doesNotContain(-2, -3, -4);
    rig("replay", folder.resolve("run")).gives(0, "SAME");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
                run tree:9 --move 1                          | --move needs positions and a range
                sweep cycle:9 --move 0,1                     | links that do not follow from its positions
                run path:40 --move 3                         | in pieces in each of 1,000 draws
                run path:3 --burst 5                         | needs --loss
                sweep path:3 --message-bytes 1,024           | --message-bytes
          sweep path:3 --burst 5,9                     | needs --loss
                run path:3 --any-links                       | needs --labels
                run path:3 --radio measured                  | needs a table of delivery ratios
                run path:3 --sources 0 --crash 0 --among living | every source crashes
          """)
  void whatCannotBeIsRefused(String command, String reason) {
    rig(command + " --out", folder).gives(2, reason);
  }
}
