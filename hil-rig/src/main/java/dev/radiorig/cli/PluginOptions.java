package dev.radiorig.cli;

import dev.radiorig.experiment.AlgorithmCatalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Users' own algorithms. */
final class PluginOptions {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with your own algorithms, or a folder of them. Repeatable.")
  private List<Path> jars = new ArrayList<>();

  AlgorithmCatalog catalog() {
    return new AlgorithmCatalog(jars);
  }

  List<Path> jars() {
    return jars;
  }
}
