package dev.radiorig.network.builder;

import dev.radiorig.input.Numbers;
import dev.radiorig.network.RangeLinks;
import dev.radiorig.support.Text;
import java.util.Locale;
import java.util.Set;

/**
 * Numbers on links that a file does not explain, such as a matrix's entries. The user's option says
 * whether they are delivery ratios, signal strengths or distances; without one they are ignored.
 */
public final class Weights {
  private static final Set<String> NO_LINK =
      Set.of("false", "no", "inf", "infinity", "-inf", "-infinity");

  private final TopologyBuilder builder;
  private boolean hasOtherThanOne;

  public Weights(TopologyBuilder builder) {
    this.builder = builder;
  }

  /** False for 0, a blank, and the words that stand for no link. */
  public static boolean isLink(String weight) {
    return !(Numbers.isBlank(weight)
        || NO_LINK.contains(weight.toLowerCase(Locale.ROOT))
        || Measurement.number(weight) == 0);
  }

  /** Tells of a negative weight that has made a link however weak it is. */
  public static void remarkIfNegative(TopologyBuilder builder, String weight) {
    if ((weight.startsWith("-") || weight.startsWith("\u2212")) && Measurement.number(weight) < 0) {
      builder.remark(
          "negative weights count as links; if they are signal strengths, --min-rssi DBM leaves"
              + " out the weak ones");
    }
  }

  /** Reports an entry for which {@link #isLink} holds. */
  public void add(String from, String to, String weight) {
    ReadOptions options = builder.options();
    Double range = options.range();
    if (options.hasThreshold()) {
      builder.measure(
          from,
          to,
          options.minPdr() != null ? Measurement.ofRatio(weight) : Measurement.ofStrength(weight));
    } else if (range == null) {
      builder.link(from, to);
      remarkIfNegative(builder, from.equals(to) ? "" : weight);
    } else if (!from.equals(to)) {
      addDistance(from, to, weight, range);
    }
  }

  private void addDistance(String from, String to, String weight, double range) {
    double distance = builder.marks().parse(weight);
    if (!(distance > 0)) {
      throw builder.error(
          "--range does not apply: expected a distance, found '" + Text.excerpt(weight, 40) + "'");
    }
    hasOtherThanOne |= distance != 1;
    if (RangeLinks.isWithin(distance, range)) {
      builder.link(from, to);
    }
  }

  /** Call after the last entry. */
  public void finish() {
    if (builder.options().range() == null || builder.options().hasThreshold()) {
      return;
    }
    if (!hasOtherThanOne) {
      builder.at(0);
      throw builder.error("--range does not apply: the matrix holds links, not distances");
    }
    builder.rangeApplied();
    builder.remark("the entries are taken for distances");
    builder.notes().readAs("distances, held against the range");
  }
}
