package dev.radiorig.input;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table's row, without its empty cells at the end. */
public record Row(long line, List<String> cells) {
  private static final Pattern NOT_OF_A_KEY = Pattern.compile("[(\\[].*|[^\\p{L}\\p{N}]");

  public int width() {
    return cells.size();
  }

  /** A trimmed cell; empty beyond the row's end and for column -1. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? Lines.trim(cells.get(column)) : "";
  }

  /** Whether the cells from one column up to another are numbers. */
  public boolean isNumeric(int from, int to) {
    return IntStream.range(from, to).allMatch(column -> Numbers.isNumber(cell(column)));
  }

  /** As a header: its titles without case, spaces, punctuation or a unit in brackets. */
  public List<String> keys() {
    return cells.stream()
        .map(cell -> NOT_OF_A_KEY.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll(""))
        .toList();
  }

  /** As a header: the column with the earliest of these {@link #keys}, or -1. */
  public int column(List<String> names) {
    List<String> keys = keys();
    return names.stream()
        .mapToInt(keys::indexOf)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }
}
