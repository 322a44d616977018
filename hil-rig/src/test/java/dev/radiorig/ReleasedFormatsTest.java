package dev.radiorig;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.device.Device;
import dev.radiorig.gpio.Pins;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.store.FileStore;
import dev.radiorig.testing.Networks;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files that users may have stored must keep opening. The samples in {@code format-1} are never
 * regenerated.
 */
class ReleasedFormatsTest {
  @TempDir Path folder;

  @BeforeEach
  void copySamples() throws Exception {
    Path samples = Path.of(getClass().getResource("format-1").toURI());
    try (Stream<Path> files = Files.walk(samples)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(samples.relativize(file)));
      }
    }
  }

  @Test
  void aRunFolderReplaysAndItsLabelsAndScenarioGiveTheSameRun() {
    Path stored = folder.resolve("run");
    rig("replay", stored).gives(0, "SAME");
    rig("report", stored).gives(0);
    rig(
            "run path:4 --labels",
            stored.resolve("labels.json"),
            "--scenario",
            folder.resolve("scenario.yaml"),
            "--out",
            folder.resolve("again"))
        .gives(0);
    rig("diff", stored, folder.resolve("again")).gives(0);
  }

  @Test
  void aDeviceStoreStillHoldsItsImage() throws IOException {
    Image flashed =
        RecordedRun.open(folder.resolve("run"))
            .experiment(Networks.CATALOG, notice -> {})
            .images()
            .imageOf(0);
    try (FileStore store = FileStore.open(folder.resolve("device"))) {
      Device device = new Device("pi", 1, Networks.CATALOG.algorithms(), store, Pins.NONE);
      assertThat(device.handle(List.of(Envelope.of("r", 0, 1, new Request.Read()))).get(0).body())
          .isEqualTo(new Reply.Stored(flashed));
    }
  }
}
