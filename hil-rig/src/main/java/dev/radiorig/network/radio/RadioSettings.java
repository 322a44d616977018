package dev.radiorig.network.radio;

import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.support.Units;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The radio that the user asked for. Each part is absent unless it was given.
 *
 * @param radio {@code file} for what the topology's file says, or {@code paper}
 * @param interferenceMargin how many decibels below {@code --min-rssi} a pair still interferes
 * @param capture in decibels
 */
public record RadioSettings(
    @Nullable String radio,
    @Nullable Double interferenceRange,
    @Nullable Double interferenceMargin,
    @Nullable Double capture,
    @Nullable Double pathLossExponent,
    @Nullable Boolean collisionDetection,
    @Nullable Boolean constructiveInterference) {

  public static final RadioSettings PAPER =
      new RadioSettings(null, null, null, null, null, null, null);
  public static final String FILE = "file";

  public RadioSettings {
    if (radio != null && !radio.equals(FILE) && !radio.equals("paper")) {
      throw new InputException("--radio is file or paper, not '" + Text.excerpt(radio, 40) + "'");
    }
    radio = FILE.equals(radio) ? radio : null;
    collisionDetection = Boolean.TRUE.equals(collisionDetection) ? true : null;
    constructiveInterference = Boolean.TRUE.equals(constructiveInterference) ? true : null;
    requirePositive("--interference-range", interferenceRange);
    requirePositive("--capture", capture);
    requirePositive("--path-loss-exponent", pathLossExponent);
    if (interferenceMargin != null
        && !(interferenceMargin >= 0 && Double.isFinite(interferenceMargin))) {
      throw new InputException(
          "--interference-margin must be 0 or more decibels, not " + interferenceMargin);
    }
    if (pathLossExponent != null && capture == null) {
      throw new InputException(
          "--path-loss-exponent gives the strengths that --capture compares, so it needs that too");
    }
    if (interferenceMargin != null && radio == null) {
      throw new InputException(
          "--interference-margin is about the strengths in a file, so it needs --radio file");
    }
  }

  private static void requirePositive(String option, @Nullable Double value) {
    if (value != null && !(value > 0 && Double.isFinite(value))) {
      throw new InputException(option + " must be above 0, not " + value);
    }
  }

  public RadioSettings withConstructiveInterference(@Nullable Boolean wanted) {
    return new RadioSettings(
        radio,
        interferenceRange,
        interferenceMargin,
        capture,
        pathLossExponent,
        collisionDetection,
        wanted);
  }

  public boolean followsFile() {
    return radio != null;
  }

  public boolean detectsCollisions() {
    return collisionDetection != null;
  }

  /** The options of {@code rig run} that ask for it; none for the paper's radio. */
  public List<String> options() {
    List<String> words = new ArrayList<>(followsFile() ? List.of("--radio", FILE) : List.of());
    add(words, "--interference-range", interferenceRange);
    add(words, "--interference-margin", interferenceMargin);
    add(words, "--capture", capture);
    add(words, "--path-loss-exponent", pathLossExponent);
    if (detectsCollisions()) {
      words.add("--collision-detection");
    }
    if (constructiveInterference != null) {
      words.add("--constructive-interference");
    }
    return words;
  }

  private static void add(List<String> words, String option, @Nullable Double value) {
    if (value != null) {
      words.addAll(List.of(option, Units.decimal(value)));
    }
  }

  /** The options as one text; null for the paper's radio. */
  public @Nullable String describe() {
    return equals(PAPER) ? null : String.join(" ", options());
  }
}
