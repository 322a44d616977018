package dev.radiorig.tools.sweep;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Documents;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.network.radio.RadioSettings;
import dev.radiorig.support.InputException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a sweep, as a plan file writes them. Each part stands for every combination of its
 * lists.
 */
public record SweepPlan(@Nullable Integer format, List<Part> sweeps) {
  public SweepPlan {
    Documents.requireFormat("the plan", format);
  }

  /**
   * Lists to combine.
   *
   * @param k numbers of sources, or {@code all}
   * @param seeds how many, from 1 up; a seed picks the sources and the losses
   * @param options for the labeling schemes that understand them
   * @param radio this and the keys after it are the options of {@code rig run} that choose a radio
   */
  public record Part(
      List<String> topologies,
      @Nullable List<String> algorithms,
      @Nullable List<String> k,
      @Nullable List<Double> loss,
      @Nullable Integer seeds,
      @Nullable Map<String, String> options,
      @Nullable String radio,
      @Nullable Double interferenceRange,
      @Nullable Double interferenceMargin,
      @Nullable Double capture,
      @Nullable Double pathLossExponent,
      @Nullable Boolean collisionDetection) {
    public static final String ALL = "all";

    public Part {
      if (topologies.isEmpty()) {
        throw new InputException("a sweep needs at least one topology");
      }
      if (seeds != null && seeds < 1) {
        throw new InputException("a sweep needs at least one seed");
      }
      for (String count : requireNonNullElse(k, List.<String>of())) {
        if (!count.matches("all|[1-9]\\d{0,8}")) {
          throw new InputException("k is a number of sources or 'all', not '" + count + "'");
        }
      }
      requireNonNullElse(loss, List.<Double>of()).forEach(Part::lossOf);
    }

    /** Without a radio of its own. */
    public static Part of(
        List<String> topologies,
        @Nullable List<String> algorithms,
        @Nullable List<String> k,
        @Nullable List<Double> loss,
        @Nullable Integer seeds,
        @Nullable Map<String, String> options) {
      return new Part(
          topologies, algorithms, k, loss, seeds, options, null, null, null, null, null, null);
    }

    /** The part's own radio, or if it has none, the one from the command line. */
    RadioSettings radioOr(RadioSettings general) {
      RadioSettings own =
          new RadioSettings(
              radio,
              interferenceRange,
              interferenceMargin,
              capture,
              pathLossExponent,
              collisionDetection,
              null);
      return own.equals(RadioSettings.PAPER) && radio == null ? general : own;
    }

    static List<Fault> lossOf(double probability) {
      return probability == 0 ? List.of() : List.of(new Fault.Loss(null, probability));
    }
  }
}
