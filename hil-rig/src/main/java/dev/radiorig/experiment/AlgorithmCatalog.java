package dev.radiorig.experiment;

import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.node.Algorithm;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.support.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The algorithms that the rig can run. */
public final class AlgorithmCatalog {
  public static final String DEFAULT = "kb";

  private final Map<String, Algorithm> algorithms;
  private final Map<String, LabelingScheme> labelers;

  /** The built-in ones and those in the given jars. */
  public AlgorithmCatalog(List<Path> pluginJars) {
    Plugins plugins = Plugins.load(pluginJars);
    algorithms = plugins.algorithms();
    labelers = plugins.byName(LabelingScheme.class, LabelingScheme::algorithm);
  }

  public Map<String, Algorithm> algorithms() {
    return algorithms;
  }

  public List<AlgorithmDefinition> all() {
    return algorithms.keySet().stream().filter(labelers::containsKey).map(this::named).toList();
  }

  public AlgorithmDefinition named(String name) {
    Algorithm algorithm = algorithms.get(name);
    LabelingScheme labeler = labelers.get(name);
    if (algorithm == null && labeler == null) {
      throw new InputException(
          Suggestions.unknown("algorithm", name, algorithms.keySet())
              + " (your own need --plugin JAR)");
    }
    if (algorithm == null || labeler == null) {
      throw new InputException(
          "the jar of "
              + name
              + " lacks its entry in META-INF/services/"
              + (algorithm == null ? Algorithm.class : LabelingScheme.class).getName());
    }
    return new AlgorithmDefinition(algorithm, labeler);
  }
}
