package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import dev.radiorig.support.Text;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Measured delivery ratios. Two nodes are linked if the mean of those listed for them reaches
 * {@code --min-pdr} in both directions.
 */
final class Measurements {
  private static final double ROUNDING = 1e-9;

  private record Arc(String from, String to) {}

  private final Draft draft;
  private final double threshold;
  private final Map<Arc, DoubleSummaryStatistics> ratios = new LinkedHashMap<>();

  Measurements(Draft draft) {
    this.draft = draft;
    threshold = draft.minPdr() - ROUNDING;
    draft.measured();
  }

  /** For a file whose numbers are delivery ratios only if the user says so. */
  static @Nullable Measurements ifAsked(Draft draft) {
    return draft.options().minPdr() == null ? null : new Measurements(draft);
  }

  void add(String from, String to, String pdr) {
    double ratio = Numbers.parse(pdr);
    if (!(ratio >= 0 && ratio <= 1)) {
      throw draft.error("expected a pdr from 0 to 1, found '" + Text.excerpt(pdr, 40) + "'");
    }
    draft.node(from);
    draft.node(to);
    ratios.computeIfAbsent(new Arc(from, to), fresh -> new DoubleSummaryStatistics()).accept(ratio);
  }

  /** Adds the links, once all ratios are in. */
  void link() {
    ratios.forEach(
        (arc, ratio) -> {
          if (ratio.getAverage() >= threshold) {
            draft.link(arc.from(), arc.to());
          }
        });
  }
}
