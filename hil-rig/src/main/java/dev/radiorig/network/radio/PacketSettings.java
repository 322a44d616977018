package dev.radiorig.network.radio;

import static dev.radiorig.options.RunOptions.CLOCKS;
import static dev.radiorig.options.RunOptions.FRAGMENT;
import static dev.radiorig.options.RunOptions.GUARD;
import static dev.radiorig.options.RunOptions.MESSAGE_BYTES;
import static dev.radiorig.options.RunOptions.MTU;
import static dev.radiorig.options.RunOptions.PHY;
import static dev.radiorig.options.RunOptions.THINK;

import dev.radiorig.medium.packets.Clocks;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.packets.Phy;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.support.Durations;
import dev.radiorig.support.InputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The packets that the user asked for.
 *
 * @param phy what {@code --phy} was given
 * @param rules absent if a round carries any amount
 * @param messageBytes the length of the texts that are drawn for the sources
 */
public record PacketSettings(
    @Nullable String phy, @Nullable PacketRules rules, @Nullable Integer messageBytes) {
  public static final PacketSettings NONE = new PacketSettings(null, null, null);

  private static final Duration LONGEST_PART_OF_SLOT = Duration.ofSeconds(10);

  /** The packets of a run, whose {@code --phy} has been looked up. */
  public static PacketSettings of(RunDescription run, @Nullable Phy phy) {
    Integer mtu = run.find(MTU).orElse(phy == null ? null : Integer.valueOf(phy.mtu()));
    if (run.has(FRAGMENT) && mtu == null) {
      throw new InputException(
          "--fragment cuts messages to the size of a packet, so it needs --phy or --mtu");
    }
    if (!run.has(CLOCKS) && (run.has(GUARD) || run.has(THINK))) {
      throw new InputException("--guard and --think are parts of a slot, so they need --clocks");
    }
    return new PacketSettings(
        run.get(PHY),
        run.has(CLOCKS)
            ? withClocks(run, phy)
            : mtu == null ? null : new PacketRules(mtu, run.has(FRAGMENT), phy),
        run.get(MESSAGE_BYTES));
  }

  private static PacketRules withClocks(RunDescription run, @Nullable Phy phy) {
    if (phy == null) {
      throw new InputException(
          "slots on the air last as long as a radio needs, so --clocks and --air need --phy");
    }
    if (run.has(FRAGMENT)) {
      throw new InputException(
          "a slot on the air holds one frame, so --clocks and --air do not go with --fragment");
    }
    int frameBytes = run.find(MTU).orElse(phy.mtu());
    if (frameBytes <= Clocks.HEADER_BYTES) {
      throw new InputException(
          "a frame on the air needs more than the "
              + Clocks.HEADER_BYTES
              + " bytes of its header, and the limit is "
              + frameBytes);
    }
    return new PacketRules(
        frameBytes - Clocks.HEADER_BYTES,
        false,
        phy,
        new Clocks(micros(run, GUARD), micros(run, THINK)));
  }

  private static long micros(RunDescription run, RunOption<Duration> option) {
    Duration time = run.require(option);
    if (time.compareTo(LONGEST_PART_OF_SLOT) > 0) {
      throw new InputException(
          option
              + " must be at most "
              + Durations.format(LONGEST_PART_OF_SLOT)
              + ", not "
              + Durations.format(time));
    }
    return time.toNanos() / 1000;
  }

  /** Absent unless nodes keep their own time. */
  public @Nullable Clocks clocks() {
    return rules == null ? null : rules.clocks();
  }

  public PacketSettings withMessageBytes(@Nullable Integer bytes) {
    return new PacketSettings(phy, rules, bytes);
  }

  /** Fills in the options that give these packets, for a folder that has stored only the latter. */
  public RunDescription describeIn(RunDescription run) {
    return run.with(PHY, phy)
        .with(MTU, rules == null ? null : rules.frameBytes())
        .with(FRAGMENT, rules != null && rules.fragment())
        .with(MESSAGE_BYTES, messageBytes);
  }
}
