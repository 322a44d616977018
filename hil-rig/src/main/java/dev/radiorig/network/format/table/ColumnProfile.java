package dev.radiorig.network.format.table;

import dev.radiorig.input.Numbers;

/** What the cells of a column have in common. */
final class ColumnProfile {
  private long cells;
  private long numbers;
  private long wholeNumbers;
  private long symbols;
  private long words;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private boolean ascending = true;

  /** An empty cell does not count. */
  void add(String cell) {
    if (cell.isEmpty()) {
      return;
    }
    cells++;
    boolean whole = Numbers.isWhole(cell);
    double value = whole ? (double) Long.parseLong(cell) : Numbers.parse(cell);
    if (Double.isNaN(value)) {
      symbols += cell.codePoints().anyMatch(Character::isLetterOrDigit) ? 0 : 1;
      words += cell.codePoints().allMatch(Character::isLetter) ? 1 : 0;
      return;
    }
    numbers++;
    wholeNumbers += whole ? 1 : 0;
    ascending &= value >= highest;
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
  }

  long cells() {
    return cells;
  }

  boolean isNumeric() {
    return cells > 0 && numbers == cells;
  }

  boolean isWhole() {
    return cells > 0 && wholeNumbers == cells;
  }

  /** Whether it has nothing but letters. */
  boolean isWords() {
    return cells > 0 && words == cells;
  }

  /** Whether it has nothing but signs such as = or :. */
  boolean isSymbols() {
    return cells > 0 && symbols == cells;
  }

  boolean isAscending() {
    return isNumeric() && ascending;
  }

  double lowest() {
    return lowest;
  }

  double highest() {
    return highest;
  }

  /** Whether the spans from lowest to highest number meet. */
  boolean overlaps(ColumnProfile other) {
    return lowest <= other.highest && other.lowest <= highest;
  }
}
