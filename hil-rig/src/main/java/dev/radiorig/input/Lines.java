package dev.radiorig.input;

import java.io.BufferedReader;
import java.util.ArrayList;
import java.util.List;

/** The lines of a file that are not blank, trimmed and numbered. */
public final class Lines {
  /** Takes a line. */
  public interface Visitor {
    void visit(long number, String text);
  }

  private Lines() {}

  public static void forEach(InputFile file, Visitor visitor) {
    file.read(
        text -> {
          BufferedReader lines = new BufferedReader(new ShortLines(file, text));
          long number = 0;
          for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            number++;
            String bare = trim(line);
            if (!bare.isEmpty()) {
              visitor.visit(number, bare);
            }
          }
          return number;
        });
  }

  /**
   * Without the spaces around it, which include no-break and zero-width ones and DOS's end-of-file
   * mark.
   */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /**
   * The words of a line. Double quotes keep spaces inside a word, and so do the parentheses of a
   * tuple.
   */
  public static List<String> words(String line) {
    List<String> words = new ArrayList<>(4);
    int at = 0;
    while (at < line.length()) {
      int closing = line.charAt(at) == '"' ? line.indexOf('"', at + 1) : -1;
      int end = line.charAt(at) == '(' ? Math.max(at, line.indexOf(')', at)) : at;
      if (closing > 0) {
        words.add(line.substring(at + 1, closing));
        end = closing;
      } else {
        while (end < line.length() && !isSpace(line.charAt(end))) {
          end++;
        }
        if (end > at) {
          words.add(line.substring(at, end));
        }
      }
      at = end + 1;
    }
    return words;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
  }
}
