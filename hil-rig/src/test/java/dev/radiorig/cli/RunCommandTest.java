package dev.radiorig.cli;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.experiment.Source;
import dev.radiorig.json.Json;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("run");
  }

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private JsonNode result() throws IOException {
    return Json.MAPPER.readTree(out().resolve("result.json").toFile());
  }

  @Test
  void aPassLeavesAWholeFolderThatIsNeverOverwritten() throws IOException {
    rig("run star:3 --sources 1 --out", out()).gives(0, "PASS", "5 bits", "all nodes were virtual");
    String first = Files.readString(out().resolve("result.json"));
    rig("run path:2 --out", out()).gives(2, "never overwritten");

    assertThat(out().resolve("result.json")).hasContent(first);
    assertThat(out().toFile().list())
        .containsExactlyInAnyOrder(
            "topology.json",
            "labels.json",
            "experiment.json",
            "trace.jsonl",
            "result.json",
            "report.html",
            "junit.xml",
            "nodes.csv");
    assertThat(Files.readAllLines(out().resolve("trace.jsonl")).get(0))
        .isEqualTo(
            "{\"round\":1,\"tx\":{\"0\":\"init\"},\"heard\":{\"1\":\"0\",\"2\":\"0\"},\"collisions\":[]}");
    assertThat(result().path("nodes").path(1).toString())
        .isEqualTo(
            "{\"name\":\"1\",\"label\":\"00011\",\"device\":\"virtual\",\"source\":true,\"held\":1,\"stoppedRound\":12,\"transmissions\":4,\"largestMessage\":1}");
  }

  @Test
  void floodFailsOnTheFourCycleAndSaysWhoLacksWhat() throws IOException {
    rig("run cycle:4 --algorithm flood --sources 0 --out", out())
        .gives(1, "FAIL", "nobody will ever transmit again", "2 lacks the message of 0");
    assertThat(result().get("deliveredRound").isNull()).isTrue();
    assertThat(result().path("nodes").path(2).get("stoppedRound").isNull()).isTrue();
    assertThat(Files.readString(out().resolve("junit.xml"))).contains("failures=\"2\"");
  }

  @Test
  void aRunPastItsRoundLimitFails() {
    rig("run path:9 --max-rounds 5 --out", out())
        .gives(1, "limit of 5 rounds", "lacks the messages of");
  }

  @Test
  void storedLabelsGiveTheSameRunAndWrongOnesFail() throws IOException {
    Path labels = folder.resolve("labels.json");
    rig("label grid:3x3 --sources 0,8 --out", labels).gives(0, "9 labels");
    rig("label grid:3x3 --out", labels).gives(2, "--force");
    assertThat(rig("run grid:3x3 --out", out(), "--labels", labels).gives(0).digest())
        .isEqualTo(rig("run grid:3x3 --sources 0,8 --out", folder.resolve("b")).digest());
    rig("run cycle:9 --out", folder.resolve("c"), "--labels", labels)
        .gives(2, "another topology", "links");
    rig("run path:10 --out", folder.resolve("c"), "--labels", labels)
        .gives(2, "another topology", "no label for 9");

    Path withoutJoin =
        write(
            "wrong.json",
            Files.readString(labels).replaceAll("\": \"01([01]0[01]+\")", "\": \"00$1"));
    rig("run grid:3x3 --out", folder.resolve("d"), "--labels", withoutJoin)
        .gives(1, "FAIL", "lacks");
  }

  @Test
  void aLabelFileKeepsTheMessagesThatItWasMadeWith() throws IOException {
    Path labels = folder.resolve("labels.json");
    rig("label path:3 --out", labels, "--messages", write("m.csv", "0,north\n2,from 2\n")).gives(0);
    rig("run path:3 --out", out(), "--labels", labels).gives(0);
    assertThat(RecordedRun.open(out()).sources())
        .containsExactly(new Source("0", "north"), new Source("2", "from 2"));
  }

  @Test
  void aFlipThatSilencesEveryNodeIsNamed() throws IOException {
    rig("run grid:3x3 --coordinator 4 --flip 4@1 --out", out())
        .gives(1, "nobody will ever transmit again", "first: ");
    assertThat(result().path("firstFault").path("type").asText()).isEqualTo("flip");
    assertThat(out().resolve("trace.jsonl")).content().contains("\"type\":\"flip\"");
  }

  @Test
  void optionsThatNoAlgorithmHasAndADashForAnOutputAreRefused() {
    rig("sweep path:4 --algorithms kb,gossip-paper --option delay=codebook --out", out())
        .gives(2, "did you mean 'delays'?");
    rig("inspect path:4 --option zz=1").gives(2, "option 'zz'");
    rig("label path:4 --out -").gives(2, "name a file");
  }

  @Test
  void labelsThatCannotWorkAreExplainedAndThenRun() throws IOException {
    rig(
            "run complete:3 --algorithm round-robin --out",
            out(),
            "--labels",
            write("l.csv", "node,label\n0,00\n1,01\n2,01\n"))
        .gives(1, "sources 1 and 2", "FAIL");
    rig("run path:2 --out", folder.resolve("b"), "--labels", write("short.csv", "0,1\n1,0\n"))
        .gives(2, "label of node 0 does not suit kb");
  }

  @Test
  void theDigestDoesNotDependOnTheOrderOfAFile() throws IOException {
    Path labels = folder.resolve("labels.json");
    rig("label", write("a.txt", "a b\nb c\nc d\nd a\n"), "--out", labels).gives(0);
    assertThat(
            rig("run --loss 0.1 --labels", labels, "--out", out(), folder.resolve("a.txt"))
                .digest())
        .isEqualTo(
            rig(
                    "run --loss 0.1 --labels",
                    labels,
                    "--out",
                    folder.resolve("b"),
                    write("b.txt", "d c\na d\nc b\nb a\n"))
                .digest());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "node,text\n0,\"one, two\"\n2,drei\n",
        "Messages\n\nText ; Node;\none, two;0;\ndrei;2\n",
        "0\tone, two\r\n2\tdrei",
        "{\"0\": \"one, two\", \"2\": \"drei\"}"
      })
  void messagesComeFromATableOrAMap(String content) throws IOException {
    rig("run path:3 --out", out(), "--messages", write("messages", content)).gives(0, "2 sources");
    assertThat(RecordedRun.open(out()).sources())
        .containsExactly(new Source("0", "one, two"), new Source("2", "drei"));
  }

  @Test
  void aScenarioAndOptionsGiveTheSameFaultsWhichTheTraceMarks() throws IOException {
    Path scenario =
        write(
            "s.yaml",
            """
            format: 1
            seed: 7
            loss: 0.05
            faults:
              - {type: cut, link: [0, 1], from: 1, to: 30}
              - {type: crash, node: 8, round: 9}
              - {type: jam, node: 6, from: 2}
              - {type: flip, node: 5}
            """);
    Cli fromFile =
        rig("run grid:3x3 --coordinator 4 --out", out(), "--scenario", scenario)
            .gives(1, "seed 7", "first loss", "did not hear");

    assertThat(
            rig(
                    "run grid:3x3 --coordinator 4 --seed 7 --loss 0.05 --cut 0,1@1-30 --crash 8@9"
                        + " --jam 6@2- --flip 5 --out",
                    folder.resolve("b"))
                .digest())
        .isEqualTo(fromFile.digest());
    assertThat(Files.readString(out().resolve("trace.jsonl")))
        .contains("\"type\":\"flip\"", "\"type\":\"jam\"");
    rig("replay", out()).gives(0, "SAME");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              path:3 --sources 0,7                | unknown node '7'
              path:3 --sources 0,0                | twice
              path:30 --coordinator 1x            | did you mean '1'?
              path:3 --algorithm gosip            | did you mean 'gossip'?
              path:3 --algoritm kb                | did you mean --algorithm
              gird:3x3                            | did you mean 'grid'?
              grid:3                              | expected grid:WxH
              complete:1000000                    | limit of 20,000,000 links
              path:2000000000                     | limit of 5,000,000 nodes
              no-such-file.csv                    | no such file
              cycle:5 --algorithm gossip          | cycle through 2, 1, 0, 4, 3; --algorithm kb
              path:3 --delays codebook            | kb has no option 'delays'
              path:3 --pace fast                  | not a duration
              path:3 --loss 5                     | between 0 and 1
              path:3 --crash 0@10-20              | not a span
          path:3 --cut 0,2                    | no link between 0 and 2
              path:3 --flip 0@99                  | no bit 99
              path:3 --device 0=a/#               | cannot be an id
              path:3 --device 0=a --device 1=a    | cannot share
              path:3 --broker http://lab          | not a broker address
              path:3 --plugin none.jar            | cannot load the plug-in
              star:60000 --transport mqtt         | where the limit is
          """)
  void badInputGetsOneLineAndNoFolder(String arguments, String cause) {
    assertThat(
            rig("run " + arguments + " --out", out())
                .gives(2, cause)
                .err()
                .lines()
                .filter(line -> !line.matches("rig: (reading|labeling) .*")))
        .hasSize(1);
    assertThat(out()).doesNotExist();
  }

  @Test
  void aMistakeInAYamlFileGetsItsLineAndASuggestion() throws IOException {
    rig(
            "run path:3 --out",
            out(),
            "--lab",
            write("lab.yaml", "format: 1\nbrokre: x\ntimeout: 1s\n"))
        .gives(2, "lab.yaml:2: unknown key 'brokre'; did you mean 'broker'?");
    rig("run path:3 --out", out(), "--lab", write("new.yaml", "format: 2\nwhatever: 1\n"))
        .gives(2, "has format 2");
    rig("run path:3 --out", out(), "--scenario", write("s.yaml", "seed: 1\nloss: [\n"))
        .gives(2, "s.yaml:");
    rig(
            "run path:3 --out",
            out(),
            "--scenario",
            write("t.yaml", "faults:\n  - {type: crahs, node: 1}\n"))
        .gives(2, "t.yaml:2", "did you mean 'crash'?");
  }

  @Test
  void aDisconnectedGraphCanBeInspectedButNotRun() throws IOException {
    Path file = write("two.txt", "a b\nb c\nx y\ny x\nc a\n");
    assertThat(rig("inspect --json", file).gives(0).json().path("components").asInt()).isEqualTo(2);
    rig("run --out", out(), file)
        .gives(2, "3 nodes (a, b, c), 2 nodes (x, y)", "--largest-component");
    rig("run --largest-component --out", out(), file).gives(0, "3 of 5 nodes");
  }

  @Test
  void inspectPutsEachAlgorithmBesideTheBound() throws IOException {
    JsonNode star = rig("inspect star:6 --json").gives(0).json();
    assertThat(star.path("distinguishingNumber").asInt()).isEqualTo(5);
    assertThat(star.path("lowerBound").path("bits").asInt()).isEqualTo(3);
    assertThat(rig("inspect complete:9 --sources 0,1").gives(0, "has a cycle").out())
        .containsPattern("kb +6 +14")
        .containsPattern("lower bound +1 ");
  }

  @Test
  void everyCommandHasHelpAndCompletion() {
    List<String> commands =
        rig("--help")
            .gives(0)
            .out()
            .lines()
            .filter(line -> line.matches("  [a-z]+  .*"))
            .map(line -> line.strip().split(" ")[0])
            .toList();
    assertThat(commands)
        .hasSize(23)
        .allSatisfy(command -> rig(command + " --help").gives(0, "Usage: rig " + command));
    assertThat(rig("completion").gives(0, "--largest-component").out()).contains(commands);
  }
}
