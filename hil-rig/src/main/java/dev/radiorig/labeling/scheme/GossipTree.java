package dev.radiorig.labeling.scheme;

import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.DistinguishingColouring;
import dev.radiorig.network.graph.SearchTree;
import dev.radiorig.network.graph.Trees;
import dev.radiorig.node.Label;
import java.util.function.IntFunction;

/**
 * What both tree gossips start from: the tree, rooted at the user's coordinator or else at a
 * centre, and its distinguishing colouring.
 */
record GossipTree(SearchTree rooted, DistinguishingColouring colouring) {
  static GossipTree of(LabelingRequest request, String algorithm) {
    request.requireTree(algorithm);
    Graph tree = request.graph();
    return new GossipTree(
        SearchTree.from(tree, request.coordinator().orElseGet(() -> Trees.centres(tree)[0])),
        DistinguishingColouring.of(tree));
  }

  int[] colours() {
    return colouring.colours();
  }

  int colourBits() {
    return Label.widthOf(colouring.number());
  }

  Labeling labeling(IntFunction<Label> labelOf) {
    return Labeling.of(rooted.graph(), labelOf)
        .withCoordinator(rooted.root())
        .withDetail("distinguishingNumber", colouring.number());
  }
}
