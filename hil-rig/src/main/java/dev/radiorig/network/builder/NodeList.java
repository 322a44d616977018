package dev.radiorig.network.builder;

import dev.radiorig.input.HeapEstimate;
import dev.radiorig.input.Limits;
import dev.radiorig.network.Point;
import dev.radiorig.support.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The nodes of a file in the order of their first mention, with their positions and labels. */
final class NodeList {
  /** What {@link HeapEstimate#NODE_BYTES} allows for. */
  private static final int SHORT_NAME_CHARS = 8;

  private static final int DISPLAY_NAME_BYTES = 96;

  private final FilePlace place;
  private final HeapEstimate heap;
  private final NameIndex index = new NameIndex();
  private final List<@Nullable Point> positions = new ArrayList<>();
  private final Map<Integer, String> displayNames = new HashMap<>();
  private final BitSet declared = new BitSet();

  NodeList(FilePlace place, HeapEstimate heap) {
    this.place = place;
    this.heap = heap;
  }

  /** The number of a node, which is added if it is new. */
  int number(String rawId) {
    int known = index.find(rawId);
    if (known >= 0) {
      return known;
    }
    String id = Text.canonical(rawId);
    if (!id.equals(rawId)) {
      return number(id);
    }
    if (id.isBlank() || id.length() > Limits.NAME_CHARS) {
      throw place.error(
          "expected a node name of 1 to " + Text.count(Limits.NAME_CHARS, "character"));
    }
    if (index.size() == Limits.NODES) {
      Limits.checkSize(place.toString(), index.size() + 1.0, 0);
    }
    heap.add(HeapEstimate.NODE_BYTES + Math.max(0, id.length() - SHORT_NAME_CHARS));
    positions.add(null);
    return index.add(id);
  }

  /** A node's number, or -1. */
  int find(String id) {
    return index.find(Text.canonical(id));
  }

  /** The file lists a node, rather than only naming it in a link. */
  void declare(String id, @Nullable String displayName, @Nullable Point position) {
    int node = number(id);
    declared.set(node);
    if (position != null && position.isKnown() && positions.set(node, position) == null) {
      heap.add(HeapEstimate.POSITION_BYTES);
    }
    if (displayName != null
        && !displayName.isBlank()
        && !displayName.equals(id)
        && displayNames.put(node, Text.excerpt(displayName.strip(), Limits.NAME_CHARS)) == null) {
      heap.add(DISPLAY_NAME_BYTES);
    }
  }

  boolean isDeclared(int node) {
    return declared.get(node);
  }

  /** How many nodes only links name, in a file that lists nodes at all. */
  int undeclared() {
    return declared.isEmpty() ? 0 : index.size() - declared.cardinality();
  }

  int size() {
    return index.size();
  }

  List<String> names() {
    return index.names();
  }

  @Nullable Point position(int node) {
    return positions.get(node);
  }

  List<Point> knownPositions() {
    return positions.stream().filter(Objects::nonNull).toList();
  }

  void moveAll(UnaryOperator<Point> move) {
    positions.replaceAll(point -> point == null ? null : move.apply(point));
  }

  @Nullable Point[] positions() {
    return positions.toArray(new Point[0]);
  }

  Map<Integer, String> displayNames() {
    return displayNames;
  }
}
