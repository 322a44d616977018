package dev.radiorig.labeling;

import dev.radiorig.medium.radio.Graph;

/** A labeling scheme that plans for radios on which a signal disturbs more than the neighbours. */
public interface InterferenceAwareScheme extends LabelingScheme {
  /**
   * Labels a network for such a radio.
   *
   * @param reach has the request's nodes and links, and also a link between any two nodes of which
   *     one interferes at the other
   * @throws IllegalArgumentException if the scheme does not apply; the user sees the message
   */
  Labeling label(LabelingRequest request, Graph reach);

  /** Labels for the paper's radio, on which a signal reaches only the neighbours. */
  @Override
  default Labeling label(LabelingRequest request) {
    return label(request, request.graph());
  }
}
