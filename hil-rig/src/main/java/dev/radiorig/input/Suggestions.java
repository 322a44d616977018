package dev.radiorig.input;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.Collection;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a mistyped name probably meant. */
public final class Suggestions {
  private Suggestions() {}

  /** "; did you mean …?" if a known name is close, and else the first few of them. */
  public static String hint(String typed, Collection<String> known) {
    LevenshteinDistance metric = new LevenshteinDistance(Math.min(3, 1 + typed.length() / 3));
    String lower = typed.toLowerCase(Locale.ROOT);
    String best = null;
    int bestDistance = Integer.MAX_VALUE;
    for (String candidate : known) {
      int distance = metric.apply(lower, candidate.toLowerCase(Locale.ROOT));
      if (distance >= 0 && distance < bestDistance && distance < Math.max(1, typed.length())) {
        best = candidate;
        bestDistance = distance;
      }
    }
    if (best != null) {
      return "; did you mean '" + best + "'?";
    }
    return known.isEmpty() ? "" : "; known: " + Text.some(known);
  }

  /** "unknown node 'x'", with a hint. */
  public static String unknown(String what, String typed, Collection<String> known) {
    return "unknown " + what + " '" + Text.excerpt(typed, 80) + "'" + hint(typed, known);
  }

  /** The number of a node that a user named; {@code where} is the option or line. */
  public static int node(Graph graph, String name, String where) {
    int node = graph.indexOf(name);
    if (node < 0) {
      throw new InputException(where + ": " + unknown("node", name, graph.names()));
    }
    return node;
  }
}
