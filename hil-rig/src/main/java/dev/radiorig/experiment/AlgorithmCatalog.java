package dev.radiorig.experiment;

import static dev.radiorig.options.RunOptions.PLUGIN;

import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.node.Algorithm;
import dev.radiorig.options.RunDescription;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.support.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The algorithms that the rig can run. */
public final class AlgorithmCatalog {
  public static final String DEFAULT = "kb";

  private final Map<String, Algorithm> algorithms;
  private final Map<String, LabelingScheme> labelers;
  private final List<String> problems;

  /** The built-in ones and those in the given jars. */
  public AlgorithmCatalog(List<Path> pluginJars) {
    Plugins plugins = Plugins.load(pluginJars);
    algorithms = plugins.algorithms();
    labelers = plugins.byName(LabelingScheme.class, LabelingScheme::algorithm);
    problems = plugins.problems();
  }

  /** The built-in ones and those of a run's plug-ins. */
  public static AlgorithmCatalog of(RunDescription run) {
    return new AlgorithmCatalog(jarsOf(run));
  }

  public static List<Path> jarsOf(RunDescription run) {
    return run.all(PLUGIN).stream().map(Path::of).toList();
  }

  public Map<String, Algorithm> algorithms() {
    return algorithms;
  }

  /** The algorithms that have a labeler. */
  public List<AlgorithmDefinition> all() {
    return Stream.concat(algorithms.keySet().stream(), labelers.keySet().stream())
        .distinct()
        .filter(labelers::containsKey)
        .map(this::named)
        .toList();
  }

  /** An algorithm of which the rig has at least one half. */
  public AlgorithmDefinition named(String name) {
    if (!algorithms.containsKey(name) && !labelers.containsKey(name)) {
      throw new InputException(
          problems.isEmpty()
              ? Suggestions.unknown("algorithm", name, algorithms.keySet())
                  + " (your own need --plugin JAR, --program COMMAND or devices)"
              : "unknown algorithm '" + name + "': " + String.join("; ", problems));
    }
    return whateverIsKnownOf(name);
  }

  public AlgorithmDefinition whateverIsKnownOf(String name) {
    return AlgorithmDefinition.of(name, algorithms.get(name), labelers.get(name));
  }

  /** The algorithm whose labeler {@code --scheme} borrows. */
  public AlgorithmDefinition labelerOf(String name) {
    if (!labelers.containsKey(name)) {
      throw new InputException(
          "--scheme: " + Suggestions.unknown("labeler", name, labelers.keySet()));
    }
    return whateverIsKnownOf(name);
  }
}
