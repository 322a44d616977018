package dev.radiorig.tools.sweep;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.node.Label;
import dev.radiorig.testing.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
