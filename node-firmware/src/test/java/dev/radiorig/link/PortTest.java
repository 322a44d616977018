package dev.radiorig.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortTest {
  @Test
  void eachReasonIsToldInPlainWords() {
    assertThat(Port.explain("/dev/x", 13)).contains("forbidden", "dialout");
    assertThat(Port.explain("/dev/x", 16)).contains("busy");
    assertThat(Port.explain("/dev/x", 2)).contains("unplugged");
  }

  @Test
  void anOrdinaryFileIsNeverWrittenTo(@TempDir Path folder) throws IOException {
    Path notes = Files.writeString(folder.resolve("notes"), "mine");
    assertThatThrownBy(() -> Port.open(notes.toString(), 9600))
        .hasMessageContaining("not a serial port");
    assertThat(notes).hasContent("mine");
  }
}
