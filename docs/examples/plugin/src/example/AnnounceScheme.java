package example;

import dev.radiorig.algorithm.broadcast.AckBits;
import dev.radiorig.labeling.AckLabeling;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.node.Label;

/** The labels for {@link Announce}: the acknowledged broadcast's, from the one source. */
public final class AnnounceScheme implements LabelingScheme {
  @Override
  public String algorithm() {
    return "announce";
  }

  @Override
  public Labeling label(LabelingRequest request) {
    if (request.sources().size() != 1 || request.graph().size() < 2) {
      throw new IllegalArgumentException("announce needs exactly one source, and a listener");
    }
    AckLabeling ack = AckLabeling.from(request.graph(), request.sources().get(0));
    return Labeling.of(request.graph(), node -> encode(ack.bitsOf(node)))
        .withCoordinator(ack.coordinator())
        .withRounds(3 * ack.m());
  }

  private static Label encode(AckBits bits) {
    return Label.of(bits.join(), bits.stay(), bits.ack());
  }
}
