package dev.radiorig.cli;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.api.Rig;
import dev.radiorig.api.RigResult;
import dev.radiorig.json.Json;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.medium.remote.MediumServer;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.BrokerAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PacketsTest {
  private static final String GOSSIP = "run grid:5x5 --algorithm kb-fast --message-bytes 16 ";

  /** On path:3 the ends send their messages, and the middle sends both back at once. */
  private static final String XOR_RELAY =
"""
import base64, json, sys

def xor(one, other):
    return bytes(a ^ b for a, b in zip(one, other))

def send(data):
    message = {"kind": "mix", "values": [], "payload": [], "data": base64.b64encode(data).decode()}
    return {"do": "transmit", "message": message}

def step(now, heard):
    if heard and own is None:
        held[now - 1] = heard
    elif heard:
        held[1 - own] = xor(heard, held[own])[:: int(sys.argv[1])]
    if now == 3:
        return {"do": "stop"}
    if own is None:
        return send(xor(held[0], held[1])) if now == 2 else {"do": "listen"}
    return send(held[own]) if now == own else {"do": "listen"} if now == 2 else {"do": "sleep", "rounds": 1}

lease = None
for line in sys.stdin:
    envelope = json.loads(line)
    body, reply = envelope["body"], {"type": "ok"}
    if body["type"] in ("hello", "lease"):
        lease = {"run": envelope["run"], "holder": body["holder"]} if "holder" in body else lease
        reply = {"type": "info", "id": "xor", "firmware": "1", "slots": 1, "gpio": False, "lease": lease,
                 "algorithms": {"xor": 1}, "readsMessages": sys.argv[2:]}
    elif body["type"] == "flash":
        image = body["image"]
        own = image.get("source", {}).get("id")
        held = {} if own is None else {own: image["source"]["text"].encode()}
    elif body["type"] == "read":
        reply = {"type": "stored", "image": image}
    elif body["type"] == "collect":
        reply = {"type": "holding", "messages": [{"id": id, "text": held[id].decode()} for id in held]}
    elif body["type"] in ("start", "tick"):
        action = step(body.get("round", 0), base64.b64decode(body.get("heard", {}).get("data", "")))
        reply = {"type": "action", "round": body.get("round", 0), "action": action, "held": len(held)}
    print(json.dumps({**envelope, "body": reply}), flush=True)
""";

  @TempDir Path folder;

  private Cli run(String command, String name, Object... more) {
    return rig(
        command + "--out",
        Stream.concat(Stream.of(folder.resolve(name)), Stream.of(more)).toArray());
  }

  private JsonNode result(String name) throws IOException {
    return Json.MAPPER.readTree(folder.resolve(name + "/result.json").toFile());
  }

  @Test
  void aMessageAboveTheLimitFailsTheRunAndFragmentsLeaveTheDigestAlone() throws IOException {
    run(GOSSIP + "--phy 802.15.4 ", "whole")
        .gives(1, "bytes in round", "a packet holds 125", "--fragment", "piecemeal");
    rig("explain", folder.resolve("whole"))
        .gives(0, "without any injected fault", "a packet holds 125");
    assertThat(run(GOSSIP + "--phy 802.15.4 --fragment ", "cut").gives(0, "a model's").digest())
        .isEqualTo(run(GOSSIP, "plain").gives(0).digest());
    rig("replay", folder.resolve("cut")).gives(0, "SAME");
    run(GOSSIP + "--mtu 100 --fragment ", "sizes").gives(0, "in fragments");
    assertThat(result("sizes").get("air").properties())
        .extracting(Map.Entry::getKey)
        .containsExactly("mtu", "fragment", "largestBytes", "packets");
    assertThat(result("plain").has("air")).isFalse();
  }

  @Test
  void aRelayHasTheTimesAndTheEnergyThatArithmeticGives() throws IOException {
    String program =
        CommandWords.join(
            List.of(
                Tools.require("python3"),
                Files.writeString(folder.resolve("xor.py"), XOR_RELAY).toString()));
    String relay = "run path:3 --algorithm xor --sources 0,2 --phy 802.15.4 ";
    run(relay, "right", "--program", program + " 1 xor")
        .gives(0, "only the bytes that each holds in the end", "16 from each source");
    JsonNode result = result("right");
    assertThat(result.at("/air/roundMicros").asLong()).isEqualTo(32 * (16 + 8) + 192);
    assertThat(result.at("/air/totalMicros").asLong()).isEqualTo(3 * 960);
    assertThat(result.findValues("rxMicros"))
        .extracting(JsonNode::asLong)
        .containsExactly(4 * 960L, 960L, 2 * 960L, 960L);
    assertThat(result.at("/nodes/0/millijoules").asDouble())
        .isCloseTo(3 * (4.8 * 768 + 4.6 * 960 + 0.0015 * (192 + 960)) / 1e6, within(1e-6));
    assertThat(folder.resolve("right/nodes.csv")).content().contains(",768,960,0.024312");
    rig("replay --program", program + " 1 xor", folder.resolve("right")).gives(0, "SAME");
    rig("export --vcd", folder.resolve("vcd"), folder.resolve("right")).gives(0);
    assertThat(folder.resolve("vcd")).content().contains("#960\n1w1\n", "#1728\n0w1\n");

    run(relay, "wrong", "--program", program + " -1 xor")
        .gives(1, "2 nodes got a text that no source sent");
    Files.writeString(folder.resolve("shy.py"), XOR_RELAY.replace("len(held)", "0"));
    run(relay, "shy", "--program", program.replace("xor.py", "shy.py") + " 1 xor")
        .gives(1, "of its last 'held'");
    run(relay, "undeclared", "--program", program + " 1")
        .gives(1, "has not declared readsMessages");
    run(relay.replace("xor", "xro"), "typo", "--program", program + " 1")
        .gives(2, "did you mean 'xor'");
    rig(
            "sweep path:3 --algorithms xor,piecemeal --k 2 --seeds 4 --max-rounds 99 --phy"
                + " nrf24,ble-1m --out",
            folder.resolve("sweep"),
            "--program",
            program + " 1 xor")
        .gives(0, "16 runs");
    assertThat(Files.readAllLines(folder.resolve("sweep/sweep.csv")))
        .filteredOn(row -> row.contains("xor.py"))
        .hasSize(8);
  }

  @Test
  void devicesAndAMediumServerGiveTheFiguresOfVirtualNodes() throws IOException {
    String lossy =
        "run grid:3x2 --algorithm piecemeal --phy nrf24 --loss 0.2 --constructive-interference ";
    String digest = run(lossy, "virtual").gives(0).digest();
    try (TestDevice device = TestDevice.honest(SharedBroker.URI, "sleeper");
        MediumServer server =
            new MediumServer(
                BrokerAccess.anonymous(SharedBroker.URI),
                "packets",
                Networks.CATALOG.algorithms(),
                line -> {})) {
      server.start();
      assertThat(
              run(
                      lossy
                          + "--device 1=sleeper --medium packets --broker "
                          + SharedBroker.URI
                          + " ",
                      "remote")
                  .gives(0)
                  .digest())
          .isEqualTo(digest);
    }
    assertThat(result("remote").get("air")).isEqualTo(result("virtual").get("air"));
    assertThat(result("remote").findValues("millijoules"))
        .isEqualTo(result("virtual").findValues("millijoules"));
  }

  @Test
  void aLabelFileKeepsTheLengthOfTheTextsAndTheSeedDrawsThem() {
    rig("label path:4 --algorithm piecemeal --message-bytes 5 --out", folder.resolve("labels.json"))
        .gives(0, "assumes 802.15.4's packets of 125 bytes");
    Set<String> digests =
        Stream.of("1", "2")
            .map(
                seed ->
                    run(
                            "run path:4 --seed " + seed + " ",
                            seed,
                            "--labels",
                            folder.resolve("labels.json"))
                        .gives(0, "5 from each source")
                        .digest())
            .collect(Collectors.toSet());
    assertThat(digests).hasSize(2);
    run("run path:4 --phy nrf24 ", "smaller", "--labels", folder.resolve("labels.json"))
        .gives(0, "was made for packets of 125 bytes, not 32");
  }

  @Test
  void loraSaysHowOftenTheRunMayBeRepeated() throws IOException {
    run("run path:2 --algorithm piecemeal --phy lora-sf9 ", "lora")
        .gives(0, "under a limit of 1% it may repeat the run every");
    assertThat(result("lora").at("/air/dutyCycle/repeatMicros").asLong())
        .isCloseTo(100 * result("lora").at("/nodes/0/txMicros").asLong(), withinPercentage(10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--algorithm tdma --until delivered --max-rounds 30 | 0 | the run ended there",
        "--algorithm tdma --max-rounds 30 | 1 | --until delivered",
        "--algorithm tdma --crash 3@1 --min-delivery 0.6 | 0 | 62.5% of the pairs",
        "--algorithm tdma --crash 3@1 --min-delivery 0.63 | 1 | where 63% are needed",
        "--algorithm tdma --scheme tdma --advice 2 | 0 | a table of 1 number",
        "--algorithm kb --scheme decay | 2 | --scheme decay: the label of node 0 does not suit kb",
        "--scheme tmda | 2 | did you mean 'tdma'",
        "--min-delivery 95 | 2 | such as 0.25 or 25%",
        "--fragment | 2 | needs --phy or --mtu",
        "--phy nrf24 --mtu 33 | 2 | it can only lower that",
        "--mtu 2 --fragment | 2 | which its header takes",
        "--phy zigbee | 2 | neither a file nor one of 802.15.4",
        "--message-bytes 0 | 2 | --message-bytes must be from 1",
        "--algorithm piecemeal --phy nrf24 --message-bytes 28 | 2 | cannot fit a message of 28"
            + " bytes"
      })
  void goalsAndBorrowedLabelsApplyAndContradictionsAreRefused(
      String options, int status, String words) {
    run("run path:4 " + options + " ", "run").gives(status, words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,3@1", "2,3@1"})
  void ofEqualSignalsTheOneWithTheBestLinkCounts(String loss) {
    run(
            "run grid:2x2 --algorithm flood --sources 0 --constructive-interference --loss "
                + loss
                + " ",
            "run")
        .gives(0);
  }

  @Test
  void aRunThatPassesItsRoundLimitHasSpentAllThoseRounds() throws IOException {
    run("run path:3 --algorithm round-robin --mtu 99 --phy ble-1m --max-rounds 30 ", "run")
        .gives(1);
    assertThat(result("run").get("rounds").asLong()).isLessThan(30);
    assertThat(result("run").at("/air/totalMicros").asLong())
        .isEqualTo(30 * result("run").at("/air/roundMicros").asLong());
  }

  @Test
  void inspectAndTheJavaApiGiveTheSameFigures() throws IOException {
    RigResult result =
        Rig.on("grid:3x3")
            .algorithm("kb")
            .phy("ble-1m")
            .mtu(60)
            .fragment()
            .messageBytes(9)
            .run(folder.resolve("api"));
    JsonNode air =
        rig("inspect grid:3x3 --algorithm kb --phy ble-1m --mtu 60 --fragment --message-bytes 9"
                + " --json")
            .gives(0)
            .json()
            .at("/algorithms/0/air");
    assertThat(result.totalMicros()).contains(air.get("totalMicros").asLong());
    assertThat(result.millijoules()).contains(air.get("millijoules").asDouble());
  }
}
