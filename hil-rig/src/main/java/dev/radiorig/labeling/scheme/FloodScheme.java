package dev.radiorig.labeling.scheme;

import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.node.Label;

/** No labels at all. It takes linear time. */
public final class FloodScheme implements LabelingScheme {
  @Override
  public String algorithm() {
    return "flood";
  }

  @Override
  public Labeling label(LabelingRequest request) {
    return Labeling.of(request.graph(), node -> Label.of());
  }
}
