package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.gossip.Frame;
import dev.radiorig.algorithm.gossip.GossipLabel;
import dev.radiorig.algorithm.gossip.SubtreeCode;
import dev.radiorig.network.graph.SearchTree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Plays each parent's frames through, leaves first, to learn which child reports first and which is
 * heard last.
 */
final class GossipPlaythrough {
  private final SearchTree rooted;
  private final int[] colours;
  private final SubtreeCode[] codes;
  private final long[] completeRound;
  private final BitSet first = new BitSet();
  private final BitSet term = new BitSet();

  GossipPlaythrough(SearchTree rooted, int[] colours) {
    this.rooted = rooted;
    this.colours = colours;
    codes = new SubtreeCode[colours.length];
    completeRound = new long[colours.length];
    for (int i = colours.length - 1; i >= 0; i--) {
      int node = rooted.order()[i];
      int[] children = rooted.children(node);
      List<SubtreeCode> childCodes = new ArrayList<>(children.length);
      for (int child : children) {
        childCodes.add(codes[child]);
      }
      if (children.length > 1 && new HashSet<>(childCodes).size() < children.length) {
        throw new IllegalArgumentException(
            "two children of "
                + rooted.graph().name(node)
                + " have the same code, so no frame can tell them apart");
      }
      codes[node] = SubtreeCode.of(colours[node], childCodes);
      completeRound[node] = children.length == 0 ? rooted.depth()[node] : hear(children);
    }
  }

  /** The round in which the parent hears the last of these children. */
  private long hear(int[] children) {
    int opener = children[0];
    for (int child : children) {
      opener = completeRound[child] >= completeRound[opener] ? child : opener;
    }
    first.set(opener);
    List<Integer> unheard = new ArrayList<>();
    for (int child : children) {
      if (child != opener) {
        unheard.add(child);
      }
    }
    long round = completeRound[opener] + 1;
    int last = opener;
    int length = Frame.FIRST_LENGTH;
    while (!unheard.isEmpty()) {
      NavigableMap<Integer, Integer> heard = aloneInTheirSlots(unheard, length);
      unheard.removeAll(new HashSet<>(heard.values()));
      round += 1 + (unheard.isEmpty() ? heard.lastKey() + 1 : length);
      last = unheard.isEmpty() ? heard.lastEntry().getValue() : last;
      length = Frame.nextLength(length, heard.size());
    }
    term.set(last);
    return round;
  }

  /** By slot, the children who have theirs to themselves. */
  private NavigableMap<Integer, Integer> aloneInTheirSlots(List<Integer> children, int length) {
    int[] senders = new int[length];
    children.forEach(child -> senders[codes[child].slot(length)]++);
    NavigableMap<Integer, Integer> alone = new TreeMap<>();
    for (int child : children) {
      int slot = codes[child].slot(length);
      if (senders[slot] == 1) {
        alone.put(slot, child);
      }
    }
    return alone;
  }

  /** The round in which the root becomes complete. */
  long gatheredRound() {
    return completeRound[rooted.root()];
  }

  GossipLabel labelOf(int node) {
    boolean root = node == rooted.root();
    return new GossipLabel(
        root,
        rooted.graph().degree(node) > (root ? 0 : 1),
        first.get(node),
        term.get(node),
        colours[node]);
  }
}
