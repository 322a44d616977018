package dev.radiorig.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.node.Algorithm;
import dev.radiorig.testing.PluginJars;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
  private static final String IDLE = PluginJars.algorithm("Quiet", "", "", "");

  @TempDir Path folder;

  @Test
  void aWholePluginLoadsWithoutComplaint() throws IOException {
    Plugins plugins =
        Plugins.load(List.of(PluginJars.build(folder, "Quiet", IDLE, Algorithm.class.getName())));
    assertThat(plugins.algorithms()).containsKeys("kb", "quiet");
    assertThat(plugins.problems()).isEmpty();
  }

  @Test
  void aJarWithoutServiceFilesAndAFolderOfClassesAreNamedAsSuch() throws IOException {
    Path classes = PluginJars.compile(folder, "Quiet", IDLE);
    assertThat(
            Plugins.load(List.of(classes, PluginJars.pack(classes, folder.resolve("bare.jar"))))
                .problems())
        .satisfiesExactly(
            problem -> assertThat(problem).contains("is a folder of classes", "jar --create"),
            problem -> assertThat(problem).contains("bare.jar has no service files"));
  }
}
