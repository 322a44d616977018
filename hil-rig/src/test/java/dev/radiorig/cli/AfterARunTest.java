package dev.radiorig.cli;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.api.Rig;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands and files that follow a run. */
class AfterARunTest {
  @TempDir Path folder;

  private Path run(String name, String arguments) {
    rig("run " + arguments + " --out", folder.resolve(name));
    return folder.resolve(name);
  }

  private static List<CSVRecord> csv(Path file) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(file)))
        .getRecords();
  }

  @Test
  void aLabelFileGivesTheIdsOfMessagesWhichFollowTheNamesAsText() throws IOException {
    assertThat(rig("label path:12 --sources 2,10,1").gives(0).json().get("messageIds"))
        .hasToString("{\"1\":0,\"10\":1,\"2\":2}");
  }

  @Test
  void replayNeedsOnlyTheFolderAndNoticesAChangedLabel() throws IOException {
    Path run = run("a", "tree:12 --algorithm gossip-paper --delays codebook --sources 3,5");
    rig("replay", run).gives(0, "SAME");
    Files.writeString(
        run.resolve("labels.json"),
        Files.readString(run.resolve("labels.json")).replace("\"111", "\"011"));
    rig("replay", run).gives(1, "DIFFERENT");
  }

  @Test
  void diffFindsTheFirstRoundThatDiffers() {
    Path plain = run("a", "path:5");
    rig("diff", plain, run("b", "path:5")).gives(0, "equal");
    rig("diff", plain, run("c", "path:5 --cut 3,4@3"))
        .gives(1, "first differ in round 3", "4 hears 3", "radio faults");
    rig("diff", plain, run("d", "path:5 --sources 1 --trace off")).gives(1, "digests differ");
    rig("diff", plain, folder).gives(2, "not a run folder");
  }

  @Test
  void reportWritesTheSameFilesAgain() throws IOException {
    Path run = run("a", "grid:3x3 --loss 0.1");
    for (String name : List.of("report.html", "junit.xml", "nodes.csv")) {
      String original = Files.readString(run.resolve(name));
      Files.delete(run.resolve(name));
      rig("report", run).gives(0);
      assertThat(Files.readString(run.resolve(name)).equals(original)).as(name).isTrue();
    }
  }

  @Test
  void usersTextStaysTextInTheXmlAndTheCsv() throws Exception {
    Path links =
        Files.writeString(
            folder.resolve("g.csv"), "source,target\n</script><b>,=1+1\n=1+1,Küche & Flur\n");
    Path messages =
        Files.writeString(folder.resolve("m.csv"), "node,text\nKüche & Flur,@SUM(A1)\n");
    Path run = folder.resolve("run");
    rig("run --loss 1 --out", run, links, "--messages", messages).gives(1);

    assertThat(csv(run.resolve("nodes.csv")))
        .extracting(row -> row.get("name") + "|" + row.get("message"))
        .containsExactly("</script><b>|", "'=1+1|", "Küche & Flur|'@SUM(A1)");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(run.resolve("junit.xml").toFile())
                .getElementsByTagName("failure")
                .item(0)
                .getAttributes()
                .getNamedItem("message")
                .getNodeValue())
        .contains("</script><b> lacks the message of Küche & Flur");
  }

  @Test
  void tsharkReadsThePcapng() {
    String tshark = Tools.require("tshark");
    rig(
            "export --pcapng",
            folder.resolve("t.pcapng"),
            run("a", "cycle:4 --algorithm flood --sources 0"))
        .gives(0);
    assertThat(
            new Child(
                    folder,
                    List.of(
                        tshark,
                        "-r",
                        "t.pcapng",
                        "-T",
                        "fields",
                        "-e",
                        "frame.time_epoch",
                        "-e",
                        "json.value.string"))
                .finish()
                .gives(0)
                .out()
                .lines()
                .filter(line -> line.startsWith("0.")))
        .containsExactly(
            "0.001000000\t0,data,1,3", "0.002000000\t1,data,2", "0.002000000\t3,data,2");
  }

  @Test
  void sigrokReadsTheVcd() {
    String sigrok = Tools.require("sigrok-cli");
    rig(
            "export --nodes 1,2 --vcd",
            folder.resolve("t.vcd"),
            run("a", "cycle:4 --algorithm flood --sources 0"))
        .gives(0);
    String waves =
        new Child(
                folder,
                List.of(sigrok, "-I", "vcd:downsample=500", "-i", "t.vcd", "-O", "bits:width=0"))
            .finish()
            .gives(0)
            .out()
            .replace(" ", "");
    assertThat(waves)
        .contains(
            "n1_rx:00110000",
            "n1_tx:00001100",
            "n1_done:00000011",
            "n2_collision:00001100",
            "n2_done:00000000");
  }

  @Test
  void theJavaApiTellsBadInputFromAFailedLabFromAFailedRun() {
    assertThat(Rig.on("cycle:4").algorithm("flood").sources("0").run(folder.resolve("a")).lacking())
        .containsExactly("2");
    assertThatThrownBy(() -> Rig.on("cycle:4").sources("9").run(folder.resolve("b")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("unknown node '9'");
    assertThatThrownBy(
            () ->
                Rig.on("cycle:4")
                    .broker(SharedBroker.URI)
                    .device("0", "nobody")
                    .timeout(Duration.ofMillis(100))
                    .run(folder.resolve("c")))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("nobody");
  }
}
