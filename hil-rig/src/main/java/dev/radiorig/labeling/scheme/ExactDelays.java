package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.gossippaper.ExactEncodings;
import dev.radiorig.network.graph.SearchTree;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;

/** Tells at once whether the paper's delays can be waited out, and if not, how long they are. */
final class ExactDelays {
  private ExactDelays() {}

  /** An inner node's encoding has a child's in its exponent, so only stars with few leaves pass. */
  static void requireFeasible(SearchTree rooted, int[] colours) {
    int height = rooted.height();
    int leaf =
        Arrays.stream(rooted.order())
            .filter(node -> rooted.depth()[node] == height)
            .boxed()
            .max(Comparator.comparingInt(node -> colours[node]))
            .orElseThrow();
    double digits = digits(colours[leaf], height);
    int node = leaf;
    if (height > 1) {
      node = rooted.parent()[leaf];
      digits = digits(colours[node], height - 1) + Math.pow(10, digits) * Math.log10(5);
    }
    if (height > 0 && digits > Math.log10(ExactEncodings.MAX_PRIME_INDEX)) {
      throw new IllegalArgumentException(
          "with exact delays node "
              + rooted.graph().name(node)
              + " would wait "
              + delay(digits)
              + " steps between transmissions"
              + (height > 2 ? ", and the delay of its parent cannot even be written down" : "")
              + "; only stars of up to 21 leaves can finish. Use --delays codebook (in a sweep,"
              + " --option delays=codebook), or --algorithm gossip");
    }
  }

  /** log₁₀(2^colour · 3^depth). */
  private static double digits(int colour, int depth) {
    return colour * Math.log10(2) + depth * Math.log10(3);
  }

  /** The i-th prime is about i (ln i + ln ln i − 1). */
  private static String delay(double indexDigits) {
    if (indexDigits > 1e15) {
      return "more than 10^(10^15)";
    }
    double log = indexDigits * Math.log(10);
    double digits = indexDigits + Math.log10(log + Math.log(log) - 1);
    return String.format(Locale.ROOT, "about %.1f*10^%d", Math.pow(10, digits % 1), (long) digits);
  }
}
