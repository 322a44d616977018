package dev.radiorig.cli;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.testing.PythonDevice;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the rig says of the air without any board on it. */
class ClocksTest {
  @TempDir Path folder;

  @Test
  void aSlotHasRoomForTheLongestFrameAndIdleListenersGiveUpEarly() {
    // One transmission of 1 + 18 bytes and a header, in round 1: 256 + 32 * 23 us.
    rig(
            "run path:2 --algorithm flood --sources 0 --message-bytes 16 --phy 802.15.4 --clocks"
                + " --guard 1ms --think 250us --out",
            folder)
        .gives(0, "of up to 121 bytes");
    RunResult result = RecordedRun.open(folder).result();
    assertThat(result.air().roundMicros()).isEqualTo(256 + 32 * 125 + 192 + 1000 + 250);
    assertThat(result.nodes()).extracting(NodeResult::txMicros).containsExactly(992L, 992L);
    assertThat(result.nodes()).extracting(NodeResult::rxMicros).containsExactly(0L, 992L);
    rig("replay", folder).gives(0, "SAME");
  }

  @Test
  void nodesThatDoNotWaitToHearGetALeadIn() {
    rig("run path:3 --algorithm flood --sources 0,2 --phy nrf-1m --clocks --out", folder)
        .gives(1, "a lead-in of 80 rounds");
  }

  @Test
  void aSilenceThatOutgrowsTheGuardIsWarnedOf() {
    String run = "run path:400 --sources 399 --phy 802.15.4 --clocks";
    rig(run + " --out", folder.resolve("short")).gives(0, "can drift out of the guard");
    assertThat(rig(run + " --guard 5ms --out", folder.resolve("long")).gives(0).out())
        .doesNotContain("drift");
  }

  @Test
  void aHeaderHasEachNodesRowAndKeepsNamesAsText() throws IOException {
    Path links = Files.writeString(folder.resolve("links.csv"), "source,target\na??/,\"b\"\"ä\"\n");
    Path lab = Files.writeString(folder.resolve("lab.yaml"), "bindings: {\"a??/\": microbit-v2-1}");
    rig(
            "label --algorithm sturdy --phy nrf-1m --air-channel 25 --c-header",
            folder.resolve("network.h"),
            "--lab",
            lab,
            links)
        .gives(0, "2 nodes", "boards     microbit-v2-1, b\"ä; if these are not");
    assertThat(Files.readString(folder.resolve("network.h")))
        .contains(
            "rr_sturdy",
            ".channel = 25, .power_dbm = RR_RADIO_DEFAULT",
            ".limit = 247,",
            ".slot_micros = 3120,",
            "{\"a\\077\\077/\", \"microbit-v2-1\", \"",
            "{\"b\\042\\303\\244\", \"b\\042\\303\\244\", \"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --clocks                                       | need --phy
          --phy nrf24 --clocks --fragment                | do not go with --fragment
          --phy nrf24 --clocks --mtu 4                   | more than the 4 bytes of its header
          --phy nrf24 --clocks --mtu 33                  | --mtu 33 is above the 32 bytes
          --phy nrf24 --guard 1ms                        | need --clocks
          --phy nrf24 --air-channel 3                    | need --air
          --phy nrf24 --air                              | virtual nodes cannot take part; 0, 1 have none
          --phy nrf24 --air --use-free                   | where each board stands
          --phy nrf24 --air --device 0=a --device 1=b --loss 0.1 | only --flip goes with --air
          """)
  void whatCannotBeIsRefused(String options, String reason) {
    rig("run path:2 " + options + " --out", folder).gives(2, reason);
  }

  @Test
  void firmwareWithoutARadioIsRefusedByName() throws IOException {
    String device = "exec:" + PythonDevice.command(folder);
    rig(
            "run path:2 --algorithm round-robin --phy 802.15.4 --air --out",
            folder.resolve("run"),
            "--device",
            "0=" + device,
            "--device",
            "1=" + device)
        .gives(2, "have no radio to go on the air with");
  }
}
