package dev.radiorig.cli;

import dev.radiorig.run.AirTuning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How boards tune their own radios. */
final class AirOptions {
  @Option(
      names = "--air-channel",
      paramLabel = "N",
      description = "The channel of the boards' own radios. Default: the boards'.")
  private @Nullable Integer channel;

  @Option(
      names = "--air-power",
      paramLabel = "DBM",
      description = "How strongly the boards transmit. Default: the boards'.")
  private @Nullable Integer power;

  boolean isGiven() {
    return channel != null || power != null;
  }

  AirTuning tuning() {
    return new AirTuning(channel, power);
  }
}
