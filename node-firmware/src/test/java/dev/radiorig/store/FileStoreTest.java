package dev.radiorig.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.node.SourceMessage;
import dev.radiorig.support.LabException;
import dev.radiorig.wire.Image;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileStoreTest {
  private static final Image IMAGE =
      new Image("kb", 1, "01111", new SourceMessage(0, "two\nlines"), List.of());

  @TempDir Path folder;

  @Test
  void aRecordOutlivesItsProcessAndIsOwnerOnly() throws IOException {
    try (FileStore store = FileStore.open(folder)) {
      store.save("label", IMAGE);
    }
    Files.writeString(folder.resolve(".label.store.part"), "what a power cut left");
    try (FileStore store = FileStore.open(folder)) {
      assertThat(store.load("label", Image.class)).contains(IMAGE);
      assertThat(store.load("other", Image.class)).isEmpty();
    }
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(folder.resolve("label.store"))))
        .isEqualTo("rw-------");
  }

  @Test
  void anyDamagedByteOrTruncationIsReportedAsCorrupt() throws IOException {
    try (FileStore store = FileStore.open(folder)) {
      store.save("label", IMAGE);
      Path file = folder.resolve("label.store");
      byte[] intact = Files.readAllBytes(file);
      for (int at = 0; at < intact.length; at++) {
        byte[] flipped = intact.clone();
        flipped[at] ^= 1;
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(intact, at))) {
          Files.write(file, damaged);
          assertThatThrownBy(() -> store.load("label", Image.class))
              .isInstanceOf(LabException.class)
              .hasMessageContaining("corrupt");
        }
      }
    }
  }
}
