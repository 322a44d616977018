package dev.radiorig.labeling.scheme;

import dev.radiorig.labeling.InterferenceAwareScheme;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Interference;

/** A labeling scheme that hands out turns, and so can use exact knowledge of who disturbs whom. */
public interface SlotScheme extends InterferenceAwareScheme {
  Labeling label(LabelingRequest request, Interference interference);

  @Override
  default Labeling label(LabelingRequest request, Graph reach) {
    return label(request, Interference.withinReach(request.graph(), reach));
  }
}
