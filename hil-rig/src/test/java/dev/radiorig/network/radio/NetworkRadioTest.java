package dev.radiorig.network.radio;

import static dev.radiorig.testing.Cli.rig;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.api.Rig;
import dev.radiorig.json.Json;
import dev.radiorig.medium.remote.MediumServer;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.wire.BrokerAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Radios as a user asks for them. */
class NetworkRadioTest {
  private static final String BROKER = SharedBroker.URI;

  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private Cli run(String name, String options) {
    return rig("run " + options + " --out", folder.resolve(name));
  }

  /** Each signal of a run's radio.json, as "from>to ratio". */
  private List<String> signalsOf(String run) throws IOException {
    return Json.MAPPER
        .readTree(folder.resolve(run + "/radio.json").toFile())
        .path("signals")
        .valueStream()
        .map(
            signal ->
                signal.path("from").asText()
                    + ">"
                    + signal.path("to").asText()
                    + " "
                    + signal.path("ratio").asText("interferes"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--interference-range 2",
        "--interference-range 3 --capture 4 --path-loss-exponent 2",
        "--capture 1"
      })
  void thePlannersKeepTheirPromiseUnderInterference(String radio) {
    for (int seed = 1; seed <= 6; seed++) {
      for (String algorithm : List.of("kb-fast", "tdma")) {
        run(algorithm + seed, "disk:40,7," + seed + " --algorithm " + algorithm + " " + radio)
            .gives(0);
        RecordedRun recorded = RecordedRun.open(folder.resolve(algorithm + seed));
        assertThat(recorded.result().nodes())
            .allMatch(node -> node.stoppedRound().equals(recorded.labels().rounds()));
      }
    }
  }

  @Test
  void kbFailsUnderInterferenceAndTheVerdictAndTheTraceSayWhy() throws IOException {
    run("kb", "grid:5x5 --interference-range 2.5")
        .gives(
            1,
            "the paper's model, which does not hold on this radio",
            "by interference",
            "kb-fast");
    assertThat(folder.resolve("kb/trace.jsonl"))
        .content()
        .contains("\"missed\":[{\"round\":", "\"type\":\"interference\"");
    rig("replay", folder.resolve("kb")).gives(0, "SAME");
  }

  @Test
  void measuredRatiosApplyByDirectionAndAWeakPairInterferes() throws IOException {
    Path links =
        file("links.csv", "src,dst,pdr\na,b,0.9\nb,a,0.6\nb,c,1\nc,b,0.8\na,c,0.1\nc,a,0\n");
    run("run", links + " --min-pdr 0.5 --radio file --algorithm tdma").gives(0, "by weak link");
    assertThat(signalsOf("run"))
        .containsExactlyInAnyOrder("a>b 0.9", "b>a 0.6", "b>c 1.0", "c>b 0.8", "a>c interferes");
    Files.delete(links);
    rig("replay", folder.resolve("run")).gives(0, "SAME");
  }

  @Test
  void strengthsInterfereWithinAMarginBelowTheThreshold() throws IOException {
    String network =
        file("links.csv", "src,dst,rssi\na,b,-70\nb,a,-70\nb,c,-70\nc,b,-70\na,c,-95\nc,a,-105\n")
            + " --min-rssi -90 --radio file";
    run("ten", network);
    run("twenty", network + " --interference-margin 20");
    assertThat(signalsOf("ten"))
        .filteredOn(signal -> signal.endsWith("interferes"))
        .containsExactly("a>c interferes");
    assertThat(signalsOf("twenty")).contains("a>c interferes", "c>a interferes");
  }

  @Test
  void coojasUnitDiskFadesWithDistance() throws IOException {
    String motes =
        Stream.of(0, 5, 15)
            .map(
                x ->
                    "<mote><interface_config><pos x=\""
                        + x
                        + "\" y=\"0\"/></interface_config></mote>")
            .collect(joining());
    Path cooja =
        file(
            "s.csc",
            "<simconf><simulation><radiomedium>UDGM<transmitting_range>10</transmitting_range><interference_range>20</interference_range>"
                + "<success_ratio_tx>0.9</success_ratio_tx><success_ratio_rx>0.5</success_ratio_rx></radiomedium>"
                + motes
                + "</simulation></simconf>");
    assertThat(run("run", cooja + " --radio file --algorithm tdma").gives(0).err())
        .doesNotContain("not used");
    assertThat(signalsOf("run"))
        .extracting(signal -> signal.replaceFirst(".* ", ""))
        .containsExactlyInAnyOrder("0.875", "0.875", "0.5", "0.5", "interferes", "interferes");
    assertThat(folder.resolve("run/radio.json")).content().contains("\"sendRatio\": 0.9");
  }

  @Test
  void coojasConstantLossIsTheSameAtAnyDistanceAndItsOuterRangeIsNotReached() throws IOException {
    Path cooja =
        file(
            "s.csc",
            "<simconf><simulation><radiomedium>UDGMConstantLoss<transmitting_range>15</transmitting_range>"
                + "<interference_range>20</interference_range><success_ratio_rx>0.5</success_ratio_rx></radiomedium>"
                + Stream.of(0, 5, 20)
                    .map(x -> "<mote><x>" + x + "</x><y>0</y></mote>")
                    .collect(joining())
                + "</simulation></simconf>");
    run("run", cooja + " --radio file --algorithm tdma").gives(0);
    assertThat(signalsOf("run"))
        .containsExactlyInAnyOrder("1>2 0.5", "2>1 0.5", "2>3 0.5", "3>2 0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grid:3x3 --radio file                | says nothing about its radio
          grid:3x3 --radio real                | paper, file or measured
          tree:5 --interference-range 2        | needs the position of every node
          tree:5 --capture 3                   | without measured signal strengths
          grid:3x3 --capture 0                 | must be above 0
          grid:3x3 --path-loss-exponent 2      | needs that too
          grid:3x3 --interference-margin 5     | needs --radio file
          """)
  void aCombinationThatMakesNoSenseIsRefusedWithTheReason(String options, String reason) {
    run("run", options).gives(2, reason);
  }

  @Test
  void labelsForAnotherRadioGetANotice() {
    Path labels = folder.resolve("labels.json");
    rig("label grid:4x4 --algorithm kb-fast --interference-range 2 --out", labels).gives(0);
    assertThat(run("same", "grid:4x4 --interference-range 2 --labels " + labels).gives(0).err())
        .doesNotContain("was made for");
    run("other", "grid:4x4 --labels " + labels)
        .gives(
            0, "was made for the radio --interference-range 2, and this run has the paper's radio");
  }

  @Test
  void aRadioHasOneDigestInTheJvmOnDevicesAndOnAMediumServer() throws IOException {
    Path links =
        file(
            "links.csv",
            "src,dst,pdr,rssi\n0,1,0.9,-60\n1,0,0.6,-70\n1,2,0.7,-80\n2,1,0.8,-62\n0,2,0.1,-92\n");
    try (TestDevice device = TestDevice.honest(BROKER, "on-air");
        MediumServer server =
            new MediumServer(
                BrokerAccess.anonymous(BROKER),
                "radios",
                Networks.CATALOG.algorithms(),
                line -> {})) {
      server.start();
      int number = 0;
      for (String radio :
          List.of(
              "grid:3x2 --interference-range 2",
              "grid:3x2 --capture 2 --collision-detection",
              links + " --min-pdr 0.5 --radio file --capture 5")) {
        String experiment = radio + " --algorithm decay --option phases=12 --seed 9";
        String staged = experiment + " --device 1=on-air --broker " + BROKER;
        String digest = run("virtual" + ++number, experiment).digest();
        assertThat(run("device" + number, staged).digest()).isEqualTo(digest);
        assertThat(run("server" + number, staged + " --medium radios").digest()).isEqualTo(digest);
        assertThat(run("seed" + number, experiment + "0").digest()).isNotEqualTo(digest);
      }
    }
  }

  @Test
  void theJavaApiHasTheRadiosToo() {
    assertThat(Rig.on("grid:4x4").interferenceRange(2.5).run(folder.resolve("a")).passed())
        .isFalse();
    assertThat(
            Rig.on("grid:4x4")
                .interferenceRange(2.5)
                .capture(3, 2)
                .collisionDetection()
                .algorithm("kb-fast")
                .run(folder.resolve("b"))
                .digest())
        .contains(
            run(
                    "c",
                    "grid:4x4 --interference-range 2.5 --capture 3 --path-loss-exponent 2"
                        + " --algorithm kb-fast")
                .gives(0)
                .digest());
  }
}
