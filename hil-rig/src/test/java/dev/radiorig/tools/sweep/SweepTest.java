package dev.radiorig.tools.sweep;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.node.Label;
import dev.radiorig.testing.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private static final String SWEEP =
      "sweep grid:3x3 cycle:7 --algorithms kb,tdma,gossip --k 2,all --loss 0,0.2 --seeds 2 ";

  @TempDir Path folder;

  private static List<CSVRecord> csv(Path sweep) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(sweep.resolve("sweep.csv"))))
        .getRecords();
  }

  private Path sweep(String name, String options) {
    rig(SWEEP + options + "--out", folder.resolve(name)).gives(0);
    return folder.resolve(name);
  }

  private static void assertSameFiles(Path one, Path other) {
    List.of("sweep.csv", "sweep.html", "sweep.jsonl")
        .forEach(name -> assertThat(one.resolve(name)).hasSameBinaryContentAs(other.resolve(name)));
  }

  @Test
  void mergedShardsAreWhatOneMachineWrites() {
    List<Path> shards =
        IntStream.rangeClosed(1, 3)
            .mapToObj(i -> sweep("shard" + i, "--shard " + i + "/3 "))
            .toList();
    rig("sweep --out", folder.resolve("merged"), "--merge", shards.get(2), shards.get(0))
        .gives(2, "16 of 48 runs", "the shards 2/3");
    rig(
            "sweep --out",
            folder.resolve("merged"),
            "--merge",
            shards.get(0),
            sweep("other", "--interference-range 2 "))
        .gives(2, "different sweeps");
    rig(
            "sweep --out",
            folder.resolve("merged"),
            "--merge",
            shards.get(2),
            shards.get(0),
            shards.get(1))
        .gives(0, "48 runs");
    assertSameFiles(folder.resolve("merged"), sweep("whole", ""));
  }

  @Test
  void aKilledSweepResumesWithoutRunningItsFinishedRowsAgain() throws IOException {
    Path whole = sweep("whole", "");
    String journal = Files.readString(whole.resolve("sweep.jsonl"));
    Path killed = Files.createDirectory(folder.resolve("killed"));
    Files.writeString(killed.resolve("sweep.jsonl"), journal.substring(0, journal.length() / 2));
    rig(SWEEP + "--out", killed).gives(2, "--resume");
    rig(SWEEP + "--resume --shard 1/2 --out", killed).gives(2, "another shard");
    assertSameFiles(sweep("killed", "--resume "), whole);
    Files.writeString(killed.resolve("sweep.jsonl"), journal.replaceFirst("\"pass\"", "\"kept\""));
    rig(SWEEP + "--resume --out", killed).gives(0, "1 kept");
  }

  @Test
  void aFailedRowGivesTheCommandThatRepeatsIt() throws IOException {
    List<CSVRecord> failed =
        csv(sweep("sweep", "--interference-range 2 --option patience=1 ")).stream()
            .filter(row -> row.get("verdict").equals("fail"))
            .toList();
    assertThat(failed).extracting(row -> row.get("k")).contains("2", "9");
    for (CSVRecord row : failed) {
      assertThat(
              rig(
                      row.get("command").replaceFirst("rig ", "") + " --out",
                      folder.resolve("row" + row.getRecordNumber()))
                  .gives(1)
                  .digest())
          .isEqualTo(row.get("digest"));
    }
  }

  @Test
  void aSweepHasARowForEachCombinationInOrder() throws IOException {
    rig(
            "sweep cycle:6 star:5 --algorithms kb,gossip --k 1,all --loss 0,0.5 --seeds 2 --out",
            folder)
        .gives(0, "32 runs");
    List<CSVRecord> rows = csv(folder);
    assertThat(rows.subList(8, 16))
        .allMatch(row -> row.get("verdict").equals("skipped") && row.get("note").contains("cycle"));
    assertThat(rows)
        .filteredOn(row -> row.get("loss").equals("0.0"))
        .extracting(row -> row.get("verdict"))
        .containsOnly("pass", "skipped");
    assertThat(rows).filteredOn(row -> row.get("verdict").equals("fail")).isNotEmpty();
  }

  @Test
  void theShippedSweepMeasuresThePapersClaims() throws IOException {
    rig("sweep --plan", Tools.PROJECT.resolve("docs/examples/paper-claims.yaml"), "--out", folder)
        .gives(0);
    assertThat(csv(folder))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              long degree = Long.parseLong(row.get("maxDegree"));
              int bound =
                  switch (row.get("algorithm")) {
                    case "tn" -> 2;
                    case "gossip" ->
                        4 + Label.widthOf(Long.parseLong(row.get("distinguishingNumber")));
                    default ->
                        4 + 2 * Label.widthOf(Math.min(degree, Long.parseLong(row.get("k"))));
                  };
              assertThat(row.get("verdict")).isEqualTo("pass");
              assertThat(Integer.parseInt(row.get("labelBits"))).isLessThanOrEqualTo(bound);
            });
  }

  @Test
  void rowsFromBeforeAndAfterAChangeOfTheRatiosOrThePhyAreNeverMixed() throws IOException {
    Path links =
        Files.writeString(folder.resolve("links.csv"), "source,target,pdr\na,b,0.9\nb,c,0.9\n");
    Path phy = Files.writeString(folder.resolve("phy.yaml"), "like: ble-1m");
    String sweep =
        "sweep "
            + links
            + " --min-pdr 0.5 --one-way keep --radio file --algorithms tdma --seeds 2 --phy "
            + phy
            + " --resume --shard ";
    rig(sweep + "1/2 --out", folder.resolve("first")).gives(0);
    Files.writeString(phy, "like: ble-2m");
    rig(sweep + "1/2 --out", folder.resolve("first")).gives(2, "other inputs");
    Files.writeString(phy, "like: ble-1m");
    Files.writeString(links, Files.readString(links).replace("0.9", "0.6"));
    rig(sweep + "1/2 --out", folder.resolve("first")).gives(2, "other inputs");
    rig(sweep + "2/2 --out", folder.resolve("second")).gives(0);
    rig(
            "sweep --out",
            folder.resolve("merged"),
            "--merge",
            folder.resolve("first"),
            folder.resolve("second"))
        .gives(2, "other inputs");

    Path journal = folder.resolve("first/sweep.jsonl");
    Files.writeString(journal, Files.readString(journal).replaceFirst("\"inputs\":\"\\w+\",", ""));
    rig(sweep + "1/2 --out", folder.resolve("first")).gives(2, "other inputs");
    Files.writeString(links, Files.readString(links).replace("0.6", "0.9"));
    rig(sweep + "1/2 --out", folder.resolve("first")).gives(0, "an earlier release");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --resume"})
  void theEmptyJournalThatAFullDiskLeftIsNoObstacle(String resume) throws IOException {
    Files.createFile(folder.resolve("sweep.jsonl"));
    rig("sweep path:3" + resume + " --out", folder).gives(0, "1 pass");
  }

  @Test
  void theCommandRepeatsARowWhateverItsSourcesAreCalled() throws IOException {
    Path links =
        Files.writeString(
            folder.resolve("links.csv"), "source,target\nall,\"a,b\"\n\"a,b\",a\na,b\n");
    rig("sweep --k 1,2 --loss 1 --seeds 12 --out", folder.resolve("sweep"), links)
        .gives(0, "24 fail");
    List<CSVRecord> rows = csv(folder.resolve("sweep"));
    assertThat(rows)
        .extracting(row -> row.get("command"))
        .anyMatch(command -> command.contains("--source=all --loss"))
        .anyMatch(command -> command.contains("--source=a,b"));
    for (CSVRecord row : rows) {
      Object[] words =
          Stream.concat(
                  Stream.of(folder.resolve("row" + row.getRecordNumber())),
                  CommandWords.split(row.get("command")).stream().skip(2))
              .toArray();
      assertThat(rig("run --out", words).gives(1).digest()).isEqualTo(row.get("digest"));
    }
  }

  @Test
  void listsOfPhysSizesAndOptionValuesAreCombined() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("plan.yaml"),
            "sweeps: [{topologies: ['path:4'], algorithms: [kb, piecemeal], phy: [nrf24, ble-1m],"
                + " messageBytes: 8, options: {patience: [2, 3, 4]}, until: delivered}]");
    rig("sweep --out", folder.resolve("planned"), "--plan", plan)
        .gives(0, "8 runs: 1 fail, 7 pass");
    rig(
            "sweep path:4 --algorithms kb,piecemeal --phy nrf24,ble-1m --message-bytes 8 --option"
                + " patience=2 --option patience=3,4 --until delivered --out",
            folder.resolve("typed"))
        .gives(0);
    assertSameFiles(folder.resolve("planned"), folder.resolve("typed"));
    assertThat(csv(folder.resolve("typed")).get(7).toMap())
        .containsEntry("options", "patience=4")
        .containsEntry("phy", "ble-1m")
        .hasEntrySatisfying(
            "millijoules", energy -> assertThat(Double.parseDouble(energy)).isPositive());
  }

  @Test
  void aPlanOverridesTheCommandLineOptionByOption() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("plan.yaml"),
            """
            sweeps:
              - {topologies: ['grid:3x3'], collisionDetection: false, capture: [3, 6]}
              - {topologies: ['grid:3x3'], interferenceRange: false, crash: [4@2, 5@3], sources: [0, 8], coordinator: 2, seed: 7}
            """);
    rig(
            "sweep --collision-detection --interference-range 2 --out",
            folder.resolve("out"),
            "--plan",
            plan)
        .gives(0, "3 runs");
    List<CSVRecord> rows = csv(folder.resolve("out"));
    assertThat(rows)
        .extracting(row -> row.get("radio"))
        .containsExactly(
            "'--interference-range 2 --capture 3",
            "'--interference-range 2 --capture 6",
            "'--collision-detection");
    assertThat(rows.get(2).get("command"))
        .isEqualTo(
            "rig run grid:3x3 --algorithm kb --coordinator 2 --sources=0,8 --collision-detection"
                + " --crash 4@2 --crash 5@3 --seed 7");
    assertThat(
            rig(rows.get(2).get("command").substring(4) + " --out", folder.resolve("again"))
                .digest())
        .isEqualTo(rows.get(2).get("digest"));
  }

  @Test
  void constructiveInterferenceInAPlanKeepsTheRadioOfTheCommandLine() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("plan.yaml"),
            "sweeps: [{topologies: ['grid:3x3'], constructiveInterference: true, maxRounds: 9}]");
    rig("sweep --interference-range 2 --out", folder.resolve("out"), "--plan", plan).gives(0);
    assertThat(csv(folder.resolve("out")).get(0).toMap())
        .containsEntry("radio", "'--interference-range 2 --constructive-interference")
        .containsEntry("goal", "'--max-rounds 9");
    rig("sweep path:3 --advice 3 --out", folder.resolve("unused")).gives(2, "without a labeler");
  }
}
