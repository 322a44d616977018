package dev.radiorig.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what separates a table's columns, from its first lines. */
final class Separator {
  /** Stands for runs of spaces and tabs. */
  static final char SPACES = ' ';

  /** Commas come last, since the others may stand beside decimal commas. */
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

  private static final Pattern EXCEL_HINT =
      Pattern.compile("\"?sep=(.)\"?", Pattern.CASE_INSENSITIVE);
  private static final Pattern NETWORKX_DATA =
      Pattern.compile("[^,;\\t]+ \\{.*|\\([^()]*\\)( +\\(.*)?");

  private static final Pattern SPACED_WITH_DECIMAL_COMMAS =
      Pattern.compile("[^\\s,;]+ +[^\\s,;]+( +-?\\d+(,\\d+)?){1,20} *");

  private Separator() {}

  static boolean isHint(String line) {
    return line.length() < 8
        && (EXCEL_HINT.matcher(line).matches() || line.equalsIgnoreCase("sep="));
  }

  static char of(List<String> lines) {
    Matcher hint = EXCEL_HINT.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (hint.matches()) {
      return hint.group(1).charAt(0);
    }
    if (isMost(
        lines,
        line ->
            NETWORKX_DATA.matcher(line).matches()
                || hasSpacedNumbers(line)
                || SPACED_WITH_DECIMAL_COMMAS.matcher(line).matches())) {
      return SPACES;
    }
    char best = SPACES;
    long bestCount = 0;
    for (char candidate : CANDIDATES) {
      long count =
          lines.stream()
              .filter(line -> line.replaceAll("\"[^\"]*\"", "q").strip().indexOf(candidate) >= 0)
              .count();
      // A title may hold a comma, so a later candidate must do clearly better to win.
      if (2 * count >= lines.size() && count > bestCount + (bestCount == 0 ? 0 : 2)) {
        best = candidate;
        bestCount = count;
      }
    }
    return best;
  }

  private static boolean isMost(List<String> lines, Predicate<String> test) {
    return 2 * lines.stream().filter(test).count() > lines.size();
  }

  /** As in "7 1,5 2,5", where the commas are decimal, or in a line that mixes tabs and spaces. */
  private static boolean hasSpacedNumbers(String line) {
    List<String> words = Lines.words(line);
    boolean spaced =
        Arrays.stream(line.split("\t", -1)).anyMatch(cell -> cell.strip().contains(" "));
    return spaced
        && words.size() >= 2
        && !line.contains(";")
        && !line.contains("\"")
        && (!words.get(0).contains(",") || Numbers.isNumber(words.get(0)))
        && !words.get(0).endsWith(",")
        && words.stream()
            .skip(1)
            .allMatch(
                word -> Numbers.isNumber(word) && !word.endsWith(",") && !word.startsWith(","))
        && (words.size() > 2 || !line.contains(","))
        && (!line.contains("\t") || Numbers.isNumber(words.get(0)));
  }
}
