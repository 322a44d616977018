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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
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
    rig("conform --for 2s --out", folder.resolve("plain"), "exec:" + PythonDevice.command(folder))
        .gives(0, "0 failed, 0 skipped");
    assertThat(folder.resolve("plain/junit.xml"))
        .content()
        .contains("failures=\"0\"", "name=\"repeat: ");
    String polling = PythonDevice.command(folder, "min(wait, left)", "1");
    rig("conform --for 1s --check algorithm:round-robin --out", folder.resolve("polling"), "exec:" + polling)
        .gives(0, "0 failed");
  }

  @Test
  void aDeviceWithoutAModelPassesOnlyIfTheProtocolIsAllThatIsAsked() throws IOException {
    String mine = "exec:" + PythonDevice.command(folder, "\"round-robin\"", "\"mine\"");
    rig("conform --out", folder.resolve("all"), mine).gives(1, "ok    replay", "--protocol-only");
    rig("conform --protocol-only --out", folder.resolve("protocol"), mine)
        .gives(0, "ok    replay", "0 failed");
  }

  @Test void aProgramIsTheModelOfAnAlgorithmThatTheRigLacks() throws IOException {
String twin = PythonDevice.command(folder, "\"round-robin\"", "\"mine\"");
String late = PythonDevice.command(folder, "\"round-robin\"", "\"mine\"", "self.sent = len(self.held)", "self.sent = 0");
String conform = "conform --check algorithm:mine --scheme round-robin --for 1s --program";
rig(conform, twin, "--out", folder.resolve("same"), "exec:" + twin).gives(0, "situations");
rig(conform, twin, "--out", folder.resolve("late"), "exec:" + late).gives(1, "but got transmit", "repeat it: rig run ", "--program");
}

@Test void aBugThatNeedsAnEarlierRunIsRepeatedWithOne() throws IOException {
String device = "exec:" + PythonDevice.command(folder, "self.held: set[Source] = {source} if source else set()", "self.held = globals().setdefault('kept', set()); self.held |= {source} if source else set()");
String out = rig("conform --check algorithm:round-robin --out", folder.resolve("out"), device).gives(1, "earlier run").out();
List<String> again = CommandWords.split(out.replaceFirst("(?s).*repeat it: rig conform ([^\n]*).*", "$1"));
rig("conform --out", Stream.concat(Stream.of(folder.resolve("again")), again.stream()).toArray()).gives(1, "FAIL  vectors");
}

/** The check that must catch a bug, its words, and the edit that plants the bug. */
  static Stream<Arguments> bugs() {
    String algorithm = "algorithm:round-robin";
    return Stream.of(
        Arguments.of(
            "hello",
            "instance changes",
            "\"instance\": self._instance",
            "\"instance\": str(_random_32_bits())"),
        Arguments.of(
            "numbers",
            "does not repeat the request's run, slot and seq",
            "\"seq\": seq,",
            "\"seq\": abs(seq),"),
        Arguments.of(
            "unknown-keys",
            "did not answer",
            "request = _parse(line)",
            "request = _parse(line); _require(len(request) == 5, \"\")"),
        Arguments.of(
            "key-order", "did not answer", "_parse(line)", "_parse(line[line.index(b'{\"v\"'):])"),
        Arguments.of(
            "garbage", "crashed", "(ValueError, RuntimeError, MemoryError, _Refusal)", "_Refusal"),
        Arguments.of(
            "malformed",
            "nothing is stored",
            "self._image = _Image(",
            "self._image = None; self._image = _Image("),
        Arguments.of("slots", "a request for slot 1", "slot == 0", "slot >= 0"),
        Arguments.of(
            "beat",
            "answered a beat",
            "None if kind == \"beat\"",
            "{\"type\": \"ok\"} if kind == \"beat\""),
        Arguments.of("packet-size", "smaller maxPacket", "_parse(line)", "_parse(line[:1024])"),
        Arguments.of("lease-exclusive", "lost its lease", "self._run in (\"\", run)", "True"),
        Arguments.of(
            "lease-needed", "carried out a flash without the lease", " or kind == \"flash\":", ":"),
        Arguments.of(
            "lease-needed",
            "must have \"chained\": true",
            "\"chained\": chained",
            "\"chained\": False"),
        Arguments.of("release", "another run's release", "if run == self._run:", "if True:"),
        Arguments.of(
            "lease-expiry", "still held", "_ticks_ms(), millis", "_ticks_ms(), 1000 * millis"),
        Arguments.of(
            "lease-renewal", "had been renewed", "self._run in (\"\", run)", "not self._run"),
        Arguments.of("read-back", "another image", "if self.source:", "if False:"),
        Arguments.of("text", "another text", "line.decode()", "line.decode(\"latin-1\")"),
        Arguments.of(
            "unknown-algorithm",
            "an algorithm that it lacks",
            "algorithms.get(_get(image, \"algorithm\", str))",
            "algorithms[\"round-robin\"]"),
        Arguments.of("stale-image", "another run flashed", " or self._flashed_by != self._run", ""),
        Arguments.of(
            "rounds", "not for round", "\"round\": self.round,", "\"round\": self.round + 1,"),
        Arguments.of(
            "next-run",
            "did not answer",
            "self._last_seq = 0",
            "self._last_seq = getattr(self, \"_last_seq\", 0)"),
        Arguments.of(
            "repeat",
            "did not answer",
            "self._last_reply if seq == self._last_seq else None",
            "None"),
        Arguments.of("overtaken", "late copy", " if seq == self._last_seq else None", ""),
        Arguments.of("gap", "request 4 right after request 2", " or seq != self._last_seq + 1", ""),
        Arguments.of(
            "replay",
            "not for round 0",
            "self._player = _Player(",
            "self._player = self._player or _Player("),
        Arguments.of(
            "heard-text",
            "departed from the model",
            "|= heard.payload",
            "= set({each[1]: each for each in self.held | heard.payload}.values())"),
        Arguments.of(
            "message-count",
            "departed from the model",
            "|= heard.payload",
            "= set(sorted(self.held | heard.payload)[:8])"),
        Arguments.of(
            algorithm,
            "expected stop, but got listen",
            "2 * self.frame**2",
            "2 * self.frame**2 + 1"),
        Arguments.of(algorithm, "but got transmit data [0]", "[self.now + 1]", "[self.now]"),
        Arguments.of(algorithm, "expected transmit data", "[0])[0] if", "[0])[0] + 1 if"),
        Arguments.of(algorithm, "departed from the model", "self.label or", "self.label[::-1] or"),
        Arguments.of(
            algorithm, "but got transmit data", "self.sent = len(self.held)", "self.sent = 0"));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("bugs")
  @Tag("slow")
  void aPlantedBugIsCaughtWithACommandThatRepeatsIt(
      String check, String words, String original, String planted) throws IOException {
    String device = "exec:" + PythonDevice.command(folder, original, planted);
    String out =
        rig("conform --check " + check + " --out", folder.resolve("out"), device)
            .gives(1, "FAIL  " + check + ":", words)
            .out();
    List<String> again =
        CommandWords.split(out.replaceFirst("(?s).*repeat it: rig ([^\n]*).*", "$1"));
    if (again.contains("--check")) { assertThat(again).containsExactly("conform", device, "--check", check); } else {
rig(again.get(0) + " --out", Stream.concat(Stream.of(folder.resolve("again")), again.stream().skip(1)).toArray()).gives(1, words);
}
  }
}
