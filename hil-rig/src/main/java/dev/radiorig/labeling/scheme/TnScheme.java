package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.tn.TnRole;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.labeling.Stage;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.SearchTree;
import dev.radiorig.node.Label;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The 2-bit labels of Section 2.5, for T_n under any node names. It takes linear time. */
public final class TnScheme implements LabelingScheme {
  @Override
  public String algorithm() {
    return "tn";
  }

  @Override
  public Labeling label(LabelingRequest request) {
    request.requireTree(algorithm());
    Graph tree = request.graph();
    SearchTree rooted =
        candidateRoots(tree)
            .mapToObj(root -> SearchTree.from(tree, root))
            .filter(TnScheme::isTn)
            .min(
                Comparator.comparing(
                    found -> found.root() != request.coordinator().orElse(found.root())))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "tn needs the tree T_n, in which one node has legs of length 2, 3, ..., x,"
                            + " as in tn:5; --algorithm gossip works on any tree"));
    if (rooted.root() != request.coordinator().orElse(rooted.root())) {
      throw new IllegalArgumentException(
          "the coordinator of T_n is the node where its legs meet, " + tree.name(rooted.root()));
    }
    long x = rooted.height();
    return Labeling.of(tree, node -> roleOf(rooted, node).encode())
        .withCoordinator(rooted.root())
        .withRounds(
            3 * x,
            new Stage(
                "Init and gather",
                1,
                "A wave runs down each leg and returns with its messages. The legs differ in"
                    + " length, so no two arrive together."),
            Stages.spread(2 * x + 1));
  }

  /** With one or two legs the tree is a short path, in which any node might be r. */
  private static IntStream candidateRoots(Graph tree) {
    IntStream nodes = IntStream.range(0, tree.size());
    return tree.size() <= 6 ? nodes : nodes.filter(node -> tree.degree(node) > 2).limit(1);
  }

  private static boolean isTn(SearchTree rooted) {
    Graph tree = rooted.graph();
    int[] others = Arrays.copyOfRange(rooted.order(), 1, tree.size());
    int[] legs =
        Arrays.stream(others)
            .filter(node -> tree.degree(node) == 1)
            .map(leaf -> rooted.depth()[leaf])
            .toArray();
    return legs.length > 0
        && Arrays.stream(others).allMatch(node -> tree.degree(node) <= 2)
        && Arrays.equals(legs, IntStream.range(2, legs.length + 2).toArray());
  }

  private static TnRole roleOf(SearchTree rooted, int node) {
    if (node == rooted.root()) {
      return TnRole.ROOT;
    }
    if (node == rooted.farthest()) {
      return TnRole.LAST_LEAF;
    }
    return rooted.graph().degree(node) == 1 ? TnRole.LEAF : TnRole.INNER;
  }

  @Override
  public Map<String, String> fields(Label label) {
    return Map.of("role", TnRole.decode(label).name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }
}
