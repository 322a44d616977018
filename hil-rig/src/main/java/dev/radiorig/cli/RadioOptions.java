package dev.radiorig.cli;

import dev.radiorig.network.radio.RadioSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which radio a network has. The default is the paper's. */
final class RadioOptions {
  @Option(
      names = "--radio",
      paramLabel = "paper|file",
      description =
          "With file, links fail and weak pairs interfere as the topology's file says. Default:"
              + " paper.")
  private @Nullable String radio;

  @Option(
      names = "--interference-range",
      paramLabel = "R",
      description = "Nodes within R that are not linked disturb each other. Needs positions.")
  private @Nullable Double interferenceRange;

  @Option(
      names = "--interference-margin",
      paramLabel = "DB",
      description =
          "With --radio file, pairs up to this far below --min-rssi interfere. Default: 10.")
  private @Nullable Double interferenceMargin;

  @Option(
      names = "--capture",
      paramLabel = "DB",
      description =
          "The strongest signal is heard if it exceeds all others together by this many decibels.")
  private @Nullable Double capture;

  @Option(
      names = "--path-loss-exponent",
      paramLabel = "A",
      description =
          "For --capture without measured strengths: power falls as distance to the -A. Default:"
              + " 3.")
  private @Nullable Double pathLossExponent;

  @Option(
      names = "--collision-detection",
      description =
          "Tell a listener of signals that it could not decode, if its algorithm asks for that.")
  private boolean collisionDetection;

  @Option(
      names = "--constructive-interference",
      description =
          "Equal messages that reach a listener in one round count as one signal, as in Glossy.")
  private boolean constructiveInterference;

  RadioSettings settings() {
    return new RadioSettings(
        radio,
        interferenceRange,
        interferenceMargin,
        capture,
        pathLossExponent,
        collisionDetection,
        constructiveInterference);
  }
}
