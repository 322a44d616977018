package dev.radiorig.cli;

import static dev.radiorig.testing.Cli.rig;

import dev.radiorig.testing.PythonDevice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Verdicts on nodes that send raw bytes, and so cannot be followed message by message. */
class RawNodeVerdictsTest {
  /** Node 0 has the label 1. It spells its one byte by beeps, and the others pass each beep on. */
  private static final String BEEPS =
      """
      class Node(radiorig.RawNode):
          name, collision_detection = "mine", True

          def start(self):
              self.now, self.byte = 0, 0
              return self.step(0, None)

          def step(self, elapsed, heard):
              self.now += elapsed
              bit, phase = divmod(self.now, 2)
              beeped = bool(heard) or self.noise
              if beeped and self.own_id is None:
                  self.byte |= 1 << (self.now - 1) // 2
              if bit == 8:
                  self.held.setdefault(0, bytes([self.byte]))
                  return radiorig.stop()
              if phase == 0 and self.own_id == 0 and self.held[0][0] >> bit & 1 or phase == 1 and beeped:
                  return radiorig.send("beep", b"")
              return radiorig.listen(1)
      """;

  /** The source sends an empty packet in round 1, and its message in round 9. */
  private static final String PLACEHOLDERS =
      """
      class Node(radiorig.RawNode):
          name = "mine"

          def start(self):
              self.now = 0
              return self.step(0, None)

          def step(self, elapsed, heard):
              self.now += elapsed
              if heard:
                  self.held[0] = heard.data or b"?"
              if self.own_id == 0 and self.now in (0, 8):
                  return radiorig.send("data", self.held[0] if self.now else b"")
              return radiorig.stop() if self.now == 12 else radiorig.listen(1)
      """;

  @TempDir Path folder;

  /** The {@code edits} are to the module, as for {@link PythonDevice}. */
  private String program(String node, String... edits) throws IOException {
    return PythonDevice.command(
        folder,
        Stream.concat(
                Stream.of(
                    "if __name__ == \"__main__\":\n    radiorig.main(RoundRobin)",
                    node + "radiorig.main(Node)"),
                Stream.of(edits))
            .toArray(String[]::new));
  }

  @Test
  void aNodeMayLearnFromNoiseAlone() throws IOException {
    rig(
            "run cycle:4 --algorithm mine --sources 0 --message-bytes 1 --collision-detection"
                + " --out",
            folder.resolve("run"),
            "--program",
            program(BEEPS))
        .gives(0, "delivered in round 16");
  }

  @Test
  void aMessageCountsFromTheRoundInWhichItsBytesAreRight() throws IOException {
    String run = "run path:2 --algorithm mine --sources 0 --program";
    rig(run, program(PLACEHOLDERS), "--out", folder.resolve("whole"))
        .gives(0, "delivered in round 9;");
    rig(run, program(PLACEHOLDERS), "--until", "delivered", "--out", folder.resolve("early"))
        .gives(0, "the run ended there, in round 9");
  }

  @Test
  void theRoundOfOlderFirmwareIsSaidToBeItsOwnWord() throws IOException {
    rig(
            "run path:2 --algorithm mine --sources 0 --out",
            folder.resolve("run"),
            "--program",
            program(PLACEHOLDERS, "\"recovered\"", "\"unknown\""))
        .gives(0, "delivered in round 1 by the nodes' own word");
  }
}
