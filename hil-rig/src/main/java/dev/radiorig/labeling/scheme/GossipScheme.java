package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.gossip.GossipLabel;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.labeling.Stage;
import dev.radiorig.node.Label;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The labels of {@code gossip}. It colours the tree and plays the run through, in about n log n
 * steps, and does so up to 32 times for a small tree.
 */
public final class GossipScheme implements LabelingScheme {
  private static final int MAX_TRIES = 32;

  /** The nodes that may be played through in all. */
  private static final int BUDGET = 50_000;

  @Override
  public String algorithm() {
    return "gossip";
  }

  @Override
  public Labeling label(LabelingRequest request) {
    GossipTree tree = GossipTree.of(request, algorithm());
    GossipPlaythrough best = quickest(tree);
    long gathered = best.gatheredRound();
    Map<GossipLabel, Label> encoded = new HashMap<>();
    return tree.labeling(
            node ->
                encoded.computeIfAbsent(
                    best.labelOf(node), label -> label.encode(tree.colourBits())))
        .withRounds(
            gathered + tree.rooted().height(),
            new Stage(
                "Init and reports",
                1,
                "A wave wakes the tree, and each parent then hears its children one by one, from"
                    + " the leaves up."),
            Stages.spread(gathered + 1));
  }

  /**
   * Renaming the colours keeps a colouring distinguishing but changes every code, and with the
   * codes the luck of the frames.
   */
  private static GossipPlaythrough quickest(GossipTree tree) {
    GossipPlaythrough best = new GossipPlaythrough(tree.rooted(), tree.colours());
    List<Integer> names =
        IntStream.rangeClosed(1, tree.colouring().number())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Random random = new Random(1);
    for (int tries =
            Math.min(
                Math.min(MAX_TRIES, names.size() * names.size()), BUDGET / tree.colours().length);
        tries > 1;
        tries--) {
      Collections.shuffle(names, random);
      GossipPlaythrough other =
          new GossipPlaythrough(
              tree.rooted(),
              Arrays.stream(tree.colours()).map(colour -> names.get(colour - 1)).toArray());
      best = other.gatheredRound() < best.gatheredRound() ? other : best;
    }
    return best;
  }

  @Override
  public Map<String, String> fields(Label label) {
    return LabelFields.of(label, "root", "inner", "first", "term", "colour");
  }
}
