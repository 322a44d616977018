package dev.radiorig.cli;

import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.support.Feedback;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How large packets and messages are, and on which physical layer they go. */
final class PacketOptions {
  static final String PHYS =
      "802.15.4, ble-1m, ble-2m, ble-coded, nrf24, lora-sf7 to lora-sf12, longfast, or a YAML file"
          + " of your own figures.";

  @Option(
      names = "--phy",
      paramLabel = "NAME|FILE",
      description = "Limit packets, and count time and energy: " + PHYS)
  private @Nullable String phy;

  @Option(
      names = "--message-bytes",
      paramLabel = "N",
      description =
          "Give each source a text of N characters, drawn from the seed. Default: 16 for an"
              + " algorithm that reads messages.")
  private @Nullable Integer messageBytes;

  @Mixin private Limit limit;

  /** The part that a sweep has too. */
  static final class Limit {
    @Option(
        names = "--mtu",
        paramLabel = "N",
        description =
            "The most bytes in a packet. A larger message fails the run. Default: the phy's, or no"
                + " limit.")
    @Nullable Integer mtu;

    @Option(
        names = "--fragment",
        description = "Send a larger message as several packets within its round.")
    boolean fragment;
  }

  PacketSettings settings(FileOptions files, Feedback feedback) {
    return PacketSettings.of(
        phy, limit.mtu, limit.fragment, messageBytes, name -> files.open(name, feedback));
  }
}
