package dev.radiorig.algorithm.gossippaper;

import dev.radiorig.node.Action;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Encodings kept as (colour, depth, children) in a table, each with a small prime of its own. The
 * paper's proof needs no more than that.
 *
 * <p>An encoding is the position of its entry in the table. An entry is its prime followed by its
 * key: colour, depth, the number of children, and the children.
 */
abstract class SymbolicEncodings implements Encodings {
  static final int KEY = 1;
  private static final int COLOUR = 1;
  private static final int DEPTH = 2;
  private static final int CHILD_COUNT = 3;
  private static final int CHILDREN = 4;

  final List<Long> table;

  SymbolicEncodings(List<Long> table) {
    this.table = table;
  }

  static List<Long> key(long colour, long depth, List<Long> children) {
    List<Long> key = new ArrayList<>(List.of(colour, depth, (long) children.size()));
    key.addAll(children);
    return key;
  }

  /** Orders keys. None is a prefix of another, since each holds its own length. */
  final int compare(long entry, List<Long> key) {
    for (int i = 0; i < key.size(); i++) {
      int order = Long.compare(at(entry + KEY + i), key.get(i));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** A number of the table; 0 outside it, where only a faulty peer could point. */
  final long at(long position) {
    return position >= 0 && position < table.size() ? table.get((int) position) : 0;
  }

  @Override
  public final boolean divides(long divisor, long multiple) {
    if (divisor == multiple) {
      return true;
    }
    Deque<long[]> pairs = new ArrayDeque<>();
    pairs.push(new long[] {divisor, multiple});
    while (!pairs.isEmpty()) {
      long a = pairs.element()[0];
      long b = pairs.pop()[1];
      if (at(a + DEPTH) != at(b + DEPTH)
          || at(a + COLOUR) > at(b + COLOUR)
          || at(a + CHILD_COUNT) > at(b + CHILD_COUNT)) {
        return false;
      }
      for (long i = 0; i < at(a + CHILD_COUNT); i++) {
        long childOfA = at(a + CHILDREN + i);
        long childOfB = at(b + CHILDREN + i);
        // Children are entered before their parents; anything else is no entry.
        if (childOfA <= 0 || childOfA >= a) {
          return false;
        }
        if (childOfA != childOfB) {
          pairs.push(new long[] {childOfA, childOfB});
        }
      }
    }
    return true;
  }

  @Override
  public final long delay(long encoding) {
    return at(encoding) < 2 ? Action.NEVER : at(encoding);
  }
}
