package dev.radiorig.network.radio;

import static dev.radiorig.options.RunOptions.FRAGMENT;
import static dev.radiorig.options.RunOptions.MESSAGE_BYTES;
import static dev.radiorig.options.RunOptions.MTU;
import static dev.radiorig.options.RunOptions.PHY;

import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.packets.Phy;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.InputException;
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

  /** The packets of a run, whose {@code --phy} has been looked up. */
  public static PacketSettings of(RunDescription run, @Nullable Phy phy) {
    Integer mtu = run.find(MTU).orElse(phy == null ? null : Integer.valueOf(phy.mtu()));
    if (run.has(FRAGMENT) && mtu == null) {
      throw new InputException(
          "--fragment cuts messages to the size of a packet, so it needs --phy or --mtu");
    }
    return new PacketSettings(
        run.get(PHY),
        mtu == null ? null : new PacketRules(mtu, run.has(FRAGMENT), phy),
        run.get(MESSAGE_BYTES));
  }

  public PacketSettings withMessageBytes(@Nullable Integer bytes) {
    return new PacketSettings(phy, rules, bytes);
  }

  /** Fills in the options that give these packets, for a folder that has stored only the latter. */
  public RunDescription describeIn(RunDescription run) {
    return run.with(PHY, phy)
        .with(MTU, rules == null ? null : rules.mtu())
        .with(FRAGMENT, rules != null && rules.fragment())
        .with(MESSAGE_BYTES, messageBytes);
  }
}
