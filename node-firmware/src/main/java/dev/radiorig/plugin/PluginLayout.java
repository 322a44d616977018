package dev.radiorig.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Recognises the usual mistakes in packing a plug-in. */
final class PluginLayout {
  private static final String SERVICES = "META-INF/services/dev.radiorig.";
  private static final int MAX_PACKAGE_DEPTH = 12;

  private PluginLayout() {}

  /**
   * Why a jar, or a folder with these jars, provides nothing. That is no error in itself, since it
   * may be a library that another plug-in needs.
   */
  static Optional<String> findMistake(Path path, List<Path> jars) throws IOException {
    if (jars.isEmpty()) {
      try (Stream<Path> files = Files.walk(path, MAX_PACKAGE_DEPTH)) {
        return files
            .filter(file -> file.toString().endsWith(".class"))
            .findAny()
            .map(
                found ->
                    path
                        + " is a folder of classes, and a plug-in is a jar; pack it with 'jar"
                        + " --create --file plugin.jar -C "
                        + path
                        + " .'");
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
    boolean provides = false;
    for (Path jar : jars) {
      try (JarFile entries = new JarFile(jar.toFile())) {
        provides |= entries.stream().anyMatch(entry -> entry.getName().startsWith(SERVICES));
      }
    }
    return provides
        ? Optional.empty()
        : Optional.of(
            path
                + " has no service files: "
                + SERVICES
                + "node.Algorithm and "
                + SERVICES
                + "labeling.LabelingScheme must name its classes");
  }
}
