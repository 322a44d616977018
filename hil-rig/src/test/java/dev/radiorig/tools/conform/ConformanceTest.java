package dev.radiorig.tools.conform;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.PythonDevice;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.TestDevice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
  @TempDir Path folder;

  @Test
  void theJavaFirmwarePassesWithEveryAlgorithm() {
    try (TestDevice device = TestDevice.honest(SharedBroker.URI, "conforming")) {
      Cli result =
          rig("conform conforming --timeout 90s --broker " + SharedBroker.URI + " --out", folder)
              .gives(0, "0 failed, 0 skipped");
      Networks.CATALOG
          .algorithms()
          .keySet()
          .forEach(name -> assertThat(result.out()).contains("ok    algorithm:" + name + ":"));
    }
  }

  @Test
  void thePythonDevicePassesAlsoWhenItListensRoundByRound() throws IOException {
    rig("conform --out", folder.resolve("plain"), "exec:" + PythonDevice.command(folder))
        .gives(0, "0 failed, 0 skipped");
    assertThat(folder.resolve("plain/junit.xml"))
        .content()
        .contains("failures=\"0\"", "name=\"repeat: ");
    String polling = PythonDevice.command(folder, "\"rounds\": min(wait, left)", "\"rounds\": 1");
    rig("conform --out", folder.resolve("polling"), "exec:" + polling).gives(0, "0 failed");
  }

  @Test
  void anAlgorithmWithoutAModelIsSkippedAndTheProtocolStillChecked() throws IOException {
    rig(
            "conform --out",
            folder.resolve("out"),
            "exec:" + PythonDevice.command(folder, "\"round-robin\"", "\"mine\""))
        .gives(0, "ok    replay", "skip  algorithm:mine", "3 skipped");
  }

  /** The check that must catch a bug, its words, and the edit that plants the bug. */
  static Stream<Arguments> bugs() {
    String algorithm = "algorithm:round-robin";
    return Stream.of(
        Arguments.of(
            "hello",
            "instance changes",
            "\"instance\": self.instance",
            "\"instance\": secrets.token_hex(8)"),
        Arguments.of(
            "numbers",
            "does not repeat the request's run, slot and seq",
            "\"seq\": seq,",
            "\"seq\": abs(seq),"),
        Arguments.of(
            "unknown-keys",
            "did not answer",
            "request = json.loads(line)",
            "request = json.loads(line); assert_ = {5: 0}[len(request)]"),
        Arguments.of(
            "key-order",
            "did not answer",
            "request = json.loads(line)",
            "request = json.loads(line[line.index(b'{\"v\"'):])"),
        Arguments.of("garbage", "crashed", "(ValueError, KeyError, TypeError)", "KeyError"),
        Arguments.of("slots", "a request for slot 1", "if slot == 0", "if slot >= 0"),
        Arguments.of(
            "beat",
            "answered a beat",
            "if kind == \"beat\":\n            return None",
            "if kind == \"beat\":\n            return {\"type\": \"ok\"}"),
        Arguments.of(
            "packet-size", "smaller maxPacket", "json.loads(line)", "json.loads(line[:1024])"),
        Arguments.of("lease-exclusive", "lost its lease", "(ours or self.lease is None)", "True"),
        Arguments.of(
            "lease-needed",
            "carried out a flash without the lease",
            "if not ours:",
            "if not ours and kind != \"flash\":"),
        Arguments.of(
            "lease-needed",
            "must have \"chained\": true",
            "kind in CHAINED, \"code\"",
            "False, \"code\""),
        Arguments.of(
            "release",
            "another run's release",
            "(ours and kind == \"release\")",
            "kind == \"release\""),
        Arguments.of(
            "lease-expiry", "still held", "request[\"millis\"] / 1000", "request[\"millis\"]"),
        Arguments.of(
            "lease-renewal",
            "had been renewed",
            "(ours or self.lease is None)",
            "self.lease is None"),
        Arguments.of(
            "read-back",
            "another image",
            "\"image\": self.image}",
            "\"image\": {**self.image, \"source\": None}}"),
        Arguments.of(
            "text", "another text", "json.loads(line)", "json.loads(line.decode(\"latin-1\"))"),
        Arguments.of(
            "unknown-algorithm",
            "an algorithm that it lacks",
            "request[\"image\"][\"algorithm\"] != \"round-robin\"",
            "False"),
        Arguments.of("stale-image", "another run flashed", " or self.flashed_by != run", ""),
        Arguments.of("rounds", "not for round", "\"round\": now,", "\"round\": now + 1,"),
        Arguments.of("next-run", "did not answer", "False\n            self.forget_run()", "False"),
        Arguments.of(
            "repeat", "did not answer", "self.last_reply if seq == self.seq else None", "None"),
        Arguments.of(
            "overtaken",
            "late copy",
            "self.last_reply if seq == self.seq else None",
            "self.last_reply"),
        Arguments.of("gap", "request 4 right after request 2", " or seq != self.seq + 1", ""),
        Arguments.of(
            "replay",
            "second start",
            "RoundRobin(self.image), 0",
            "self.node or RoundRobin(self.image), 0"),
        Arguments.of(
            "heard-text",
            "departed from the model",
            "if message not in self.held]",
            "if message[\"text\"] not in [m[\"text\"] for m in self.held]]"),
        Arguments.of(
            "message-count",
            "departed from the model",
            "        if self.now is None:\n",
            "        del self.held[8:]\n        if self.now is None:\n"),
        Arguments.of(
            algorithm,
            "expected stop, but got listen",
            "2 * self.frame**2",
            "2 * self.frame**2 + 1"),
        Arguments.of(algorithm, "but got transmit data [0]", "[self.now + 1]", "[self.now]"),
        Arguments.of(
            algorithm,
            "expected transmit data",
            "heard[\"values\"][0] if",
            "heard[\"values\"][0] + 1 if"),
        Arguments.of(
            algorithm,
            "departed from the model",
            "image[\"label\"] or",
            "image[\"label\"][::-1] or"),
        Arguments.of(
            algorithm, "but got transmit data", "self.sent = len(self.held)", "self.sent = 0"));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("bugs")
  void aPlantedBugIsCaughtWithACommandThatRepeatsIt(
      String check, String words, String original, String planted) throws IOException {
    String device = "exec:" + PythonDevice.command(folder, original, planted);
    String out =
        rig("conform --check " + check + " --out", folder.resolve("out"), device)
            .gives(1, "FAIL  " + check + ":", words)
            .out();
    List<String> again =
        CommandWords.split(out.replaceFirst("(?s).*repeat it: rig ([^\n]*).*", "$1"));
    if (again.get(0).equals("run")) {
      rig(
              "run --out",
              Stream.concat(Stream.of(folder.resolve("again")), again.stream().skip(1)).toArray())
          .gives(1, words);
    } else {
      assertThat(again).containsExactly("conform", device, "--check", check);
    }
  }
}
