package dev.radiorig.algorithm.gossippaper;

import java.util.List;

/**
 * The table that a node is flashed with: the number of entries, the entries, and their positions in
 * the order of their keys. It is searched where it lies, so virtual nodes share one copy.
 */
final class Codebook extends SymbolicEncodings {
  private Codebook(List<Long> table) {
    super(table);
  }

  static Codebook read(List<Long> advice) {
    if (advice.get(0) < 0 || advice.get(0) >= advice.size()) {
      throw new IllegalArgumentException("the advice is not a codebook");
    }
    return new Codebook(advice);
  }

  @Override
  public long encode(long colour, long depth, List<Long> children) {
    List<Long> key = key(colour, depth, children);
    long from = table.size() - at(0);
    long to = table.size();
    while (from < to) {
      long middle = (from + to) / 2;
      int order = compare(at(middle), key);
      if (order == 0) {
        return at(middle);
      }
      if (order < 0) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return NONE;
  }
}
