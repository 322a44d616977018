package dev.radiorig.experiment;

import static java.util.Objects.requireNonNull;

import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Both halves of an algorithm. */
public record AlgorithmDefinition(Algorithm implementation, LabelingScheme labeler) {
  public String name() {
    return implementation.name();
  }

  /** Labels a network. Whatever the scheme throws becomes an error for the user. */
  public Labeling label(LabelingRequest request) {
    requireKnown(request.options().keySet(), List.of(this));
    Labeling labeling;
    try {
      labeling = requireNonNull(labeler.label(request), "it returned no labeling");
    } catch (IllegalArgumentException refusal) {
      throw new InputException(Causes.of(refusal), refusal);
    } catch (Throwable e) {
      throw new InputException(
          "the labeling scheme of " + name() + " threw " + Causes.ofPlugin(e), e);
    }
    if (labeling.labels().size() != request.graph().size()) {
      throw new InputException(
          "the labeling scheme of "
              + name()
              + " gave "
              + Text.count(labeling.labels().size(), "label")
              + " for "
              + Text.count(request.graph().size(), "node"));
    }
    int coordinator = labeling.coordinator().orElse(0);
    if (coordinator < 0 || coordinator >= request.graph().size()) {
      throw new InputException(
          "the labeling scheme of "
              + name()
              + " chose the coordinator "
              + coordinator
              + " among "
              + Text.count(request.graph().size(), "node")
              + ", which count from 0");
    }
    return labeling;
  }

  /** Refuses an option that none of these schemes has. */
  public static void requireKnown(Set<String> options, List<AlgorithmDefinition> schemes) {
    List<String> known =
        schemes.stream().flatMap(scheme -> scheme.labeler.options().stream()).toList();
    for (String option : options) {
      if (!known.contains(option)) {
        throw new InputException(
            (schemes.size() == 1
                    ? schemes.get(0).name() + " has no option '"
                    : "none of the algorithms has the option '")
                + option
                + "'"
                + Suggestions.hint(option, known));
      }
    }
  }

  /** Of options meant for several schemes, those that this one has. */
  public Map<String, String> ownOptions(Map<String, String> options) {
    Map<String, String> own = new LinkedHashMap<>(options);
    own.keySet().retainAll(labeler.options());
    return own;
  }

  /** A label's fields; none if the scheme cannot make sense of it. */
  public Map<String, String> fields(Label label) {
    try {
      return labeler.fields(label);
    } catch (RuntimeException undecodable) {
      return Map.of();
    }
  }
}
