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
import java.util.Map;

/** Both halves of an algorithm. */
public record Scheme(Algorithm algorithm, LabelingScheme labeler) {
  public String name() {
    return algorithm.name();
  }

  /** Labels a network. Whatever the scheme throws becomes an error for the user. */
  public Labeling label(LabelingRequest request) {
    for (String option : request.options().keySet()) {
      if (!labeler.options().contains(option)) {
        throw new InputException(
            name()
                + " has no option '"
                + option
                + "'"
                + Suggestions.hint(option, labeler.options()));
      }
    }
    Labeling labeling;
    try {
      labeling = requireNonNull(labeler.label(request), "it returned no labeling");
    } catch (IllegalArgumentException refusal) {
      throw new InputException(Causes.of(refusal), refusal);
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      throw new InputException(
          "the labeling scheme of " + name() + " threw " + Causes.withOrigin(e), e);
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
    return labeling;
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
