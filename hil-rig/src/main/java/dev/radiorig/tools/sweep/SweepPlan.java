package dev.radiorig.tools.sweep;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import dev.radiorig.experiment.Goal;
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

  /** One value, or a list of them. */
  public record Values(List<String> all) {
    public Values {
      if (all.isEmpty()) {
        throw new InputException("a list of values cannot be empty");
      }
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Values of(
        @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) List<String> all) {
      return new Values(List.copyOf(all));
    }
  }

  /**
   * Lists to combine. The keys from {@code phy} on are options of {@code rig run}, and the command
   * line gives those that a part leaves out.
   *
   * @param k numbers of sources, or {@code all}
   * @param seeds how many, from 1 up; a seed picks the sources, the losses and any drawn texts
   * @param options for the labeling schemes that understand them
   */
  public record Part(
      List<String> topologies,
      @Nullable List<String> algorithms,
      @Nullable List<String> k,
      @Nullable List<Double> loss,
      @Nullable Integer seeds,
      @Nullable Map<String, Values> options,
      @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
          @Nullable List<String> phy,
      @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
          @Nullable List<Integer> messageBytes,
      @Nullable Integer mtu,
      @Nullable Boolean fragment,
      Goal.@Nullable Until until,
      @Nullable Double minDelivery,
      @Nullable Long maxRounds,
      @Nullable String scheme,
      @Nullable List<Long> advice,
      @Nullable String radio,
      @Nullable Double interferenceRange,
      @Nullable Double interferenceMargin,
      @Nullable Double capture,
      @Nullable Double pathLossExponent,
      @Nullable Boolean collisionDetection,
      @Nullable Boolean constructiveInterference) {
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

    /** With nothing but lists of its own. */
    public static Part of(
        List<String> topologies,
        @Nullable List<String> algorithms,
        @Nullable List<String> k,
        @Nullable List<Double> loss,
        @Nullable Integer seeds,
        @Nullable Map<String, Values> options) {
      return new Part(
          topologies,
          algorithms,
          k,
          loss,
          seeds,
          options,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null);
    }

    /**
     * Its own settings, and for the rest those of the command line. A radio comes whole from one or
     * the other.
     */
    SweepSettings settingsOr(SweepSettings general) {
      RadioSettings own =
          new RadioSettings(
              radio,
              interferenceRange,
              interferenceMargin,
              capture,
              pathLossExponent,
              collisionDetection,
              constructiveInterference);
      return new SweepSettings(
          own.equals(RadioSettings.PAPER) && radio == null ? general.radio() : own,
          requireNonNullElse(phy, general.phys()),
          requireNonNullElse(messageBytes, general.messageBytes()),
          or(mtu, general.mtu()),
          requireNonNullElse(fragment, general.fragment()),
          new Goal(
              requireNonNullElse(until, general.goal().until()),
              requireNonNullElse(minDelivery, general.goal().minDelivery())),
          or(maxRounds, general.maxRounds()),
          or(scheme, general.scheme()),
          or(advice, general.advice()));
    }

    private static <T> @Nullable T or(@Nullable T own, @Nullable T general) {
      return own == null ? general : own;
    }

    static List<Fault> lossOf(double probability) {
      return probability == 0 ? List.of() : List.of(new Fault.Loss(null, probability));
    }
  }
}
