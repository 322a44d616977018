package dev.radiorig.experiment;

import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.InterferenceAwareScheme;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.labeling.scheme.SlotScheme;
import dev.radiorig.labeling.scheme.Weakness;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Interference;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.GuardedProgram;
import dev.radiorig.runtime.PluginErrors;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.AlgorithmTraits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the rig has of an algorithm. Without an implementation it runs only on devices and programs,
 * and without a labeler only with a label file.
 *
 * @param traits without an implementation, only the devices know them
 */
public record AlgorithmDefinition(
    String name,
    AlgorithmTraits traits,
    @Nullable Algorithm implementation,
    @Nullable LabelingScheme labeler) {

  /** In place of a version. */
  public static final int AS_ANNOUNCED = 0;

  public static AlgorithmDefinition of(
      String name, @Nullable Algorithm implementation, @Nullable LabelingScheme labeler) {
    return new AlgorithmDefinition(
        name,
        implementation == null
            ? AlgorithmTraits.plain(AS_ANNOUNCED)
            : AlgorithmTraits.of(implementation),
        implementation,
        labeler);
  }

  /** Whether only devices and programs can know it. */
  public boolean isUnknown() {
    return implementation == null && labeler == null;
  }

  public Set<Weakness> weaknesses() {
    return labeler instanceof Weakness.Declaring known ? known.weaknesses() : Set.of();
  }

  public int version() {
    return traits.version();
  }

  /** Takes a label file's word for the version, if the rig has none of its own. */
  AlgorithmDefinition orVersion(@Nullable Integer stated) {
    return implementation != null || stated == null
        ? this
        : new AlgorithmDefinition(name, AlgorithmTraits.plain(stated), null, labeler);
  }

  /** Labels a network. Whatever the labeler throws becomes an error for the user. */
  public Labeling label(LabelingRequest request, Interference interference) {
    if (labeler == null) {
      throw new InputException(
          "the jar of "
              + name
              + " lacks its entry in META-INF/services/"
              + LabelingScheme.class.getName()
              + "; without one, give --labels FILE or --scheme NAME");
    }
    requireKnown(request.options().keySet(), List.of(this));
    Labeling labeling;
    try {
      labeling = labelBy(labeler, request, interference);
    } catch (LabException interrupted) {
      throw interrupted;
    } catch (Throwable e) {
      throw isRefusal(e)
          ? new InputException(String.valueOf(e.getMessage()), e)
          : mistake("threw " + PluginErrors.describe(e));
    }
    if (labeling == null) {
      throw mistake("returned null");
    }
    int nodes = request.graph().size();
    if (labeling.labels().size() != nodes) {
      throw mistake(
          "gave "
              + Text.count(labeling.labels().size(), "label")
              + " for "
              + Text.count(nodes, "node"));
    }
    int coordinator = labeling.coordinator().orElse(0);
    if (coordinator < 0 || coordinator >= nodes) {
      throw mistake(
          "chose the coordinator "
              + coordinator
              + " among "
              + Text.count(nodes, "node")
              + ", which count from 0");
    }
    return labeling;
  }

  private static Labeling labelBy(
      LabelingScheme labeler, LabelingRequest request, Interference interference) {
    if (labeler instanceof SlotScheme slots) {
      return slots.label(request, interference);
    }
    return labeler instanceof InterferenceAwareScheme aware
        ? aware.label(request, interference.reach())
        : labeler.label(request);
  }

  /**
   * Refuses labels from elsewhere that the implementation cannot run; {@code origin} names them.
   */
  void requireSuitable(Labeling labeling, Graph graph, String origin) {
    SourceTable table = new SourceTable(List.of());
    MessageSet none = MessageSet.empty();
    for (int node = 0; implementation != null && node < graph.size(); node++) {
      try {
        implementation.create(
            new NodeSetup(
                labeling.labels().get(node), none, labeling.advice(), table.storeOf(none)));
      } catch (Throwable e) {
        throw new InputException(
            origin
                + ": the label of node "
                + graph.name(node)
                + " does not suit "
                + name
                + ": "
                + (e instanceof IllegalArgumentException ? Causes.of(e) : PluginErrors.describe(e)),
            e);
      }
    }
  }

  /** A labeler refuses a network with an exception of its own making. One from a call is a bug. */
  private static boolean isRefusal(Throwable failure) {
    return failure instanceof IllegalArgumentException
        && failure.getMessage() != null
        && Arrays.stream(failure.getStackTrace())
            .limit(1)
            .allMatch(
                thrower ->
                    thrower.getModuleName() == null
                        && !thrower.getClassName().startsWith(Label.class.getPackageName()));
  }

  private InputException mistake(String what) {
    return new InputException("the labeling scheme of " + name + " " + what);
  }

  private Set<String> options() {
    return labeler == null ? Set.of() : labeler.options();
  }

  /** Refuses an option that none of these algorithms has. */
  public static void requireKnown(Set<String> options, List<AlgorithmDefinition> algorithms) {
    List<String> known =
        algorithms.stream().flatMap(algorithm -> algorithm.options().stream()).distinct().toList();
    for (String option : options) {
      if (!known.contains(option)) {
        throw new InputException(
            (algorithms.size() == 1
                    ? algorithms.get(0).name() + " has no option '"
                    : "none of the algorithms has the option '")
                + option
                + "'"
                + Suggestions.hint(option, known));
      }
    }
  }

  /** Of options meant for several algorithms, those that this one has. */
  public Map<String, String> ownOptions(Map<String, String> options) {
    Map<String, String> own = new LinkedHashMap<>(options);
    own.keySet().retainAll(options());
    return own;
  }

  /**
   * Every combination of the values of those options that this algorithm has. No built-in labeler
   * takes a comma, so for them one also parts values.
   */
  public List<Map<String, String>> combinations(Map<String, List<String>> values) {
    boolean builtIn = implementation != null && !GuardedProgram.isNeededFor(implementation);
    List<Map<String, String>> all = List.of(Map.of());
    for (String key : values.keySet().stream().filter(options()::contains).toList()) {
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> shorter : all) {
        values.getOrDefault(key, List.of()).stream()
            .flatMap(value -> builtIn ? Arrays.stream(value.split(",", -1)) : Stream.of(value))
            .distinct()
            .forEachOrdered(
                value -> {
                  longer.add(new LinkedHashMap<>(shorter));
                  longer.get(longer.size() - 1).put(key, value);
                });
      }
      all = longer;
    }
    return all;
  }

  /** A label's fields; none if the labeler cannot make sense of it. */
  public Map<String, String> fields(Label label) {
    try {
      return labeler == null ? Map.of() : labeler.fields(label);
    } catch (RuntimeException undecodable) {
      return Map.of();
    }
  }
}
