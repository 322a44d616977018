package dev.radiorig.network.radio;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.InputFile;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.packets.Phy;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
  public static final int MAX_MESSAGE_BYTES = 65_536;

  public PacketSettings {
    if (messageBytes != null && (messageBytes < 1 || messageBytes > MAX_MESSAGE_BYTES)) {
      throw new InputException(
          "--message-bytes must be from 1 to "
              + Text.number(MAX_MESSAGE_BYTES)
              + ", not "
              + messageBytes);
    }
  }

  /** From the options' values; {@code open} opens a phy's file. */
  public static PacketSettings of(
      @Nullable String phy,
      @Nullable Integer mtu,
      boolean fragment,
      @Nullable Integer messageBytes,
      Function<String, InputFile> open) {
    if (phy != null) {
      Phy found = Phys.named(phy, open);
      return new PacketSettings(
          phy,
          new PacketRules(requireNonNullElse(mtu, found.mtu()), fragment, found),
          messageBytes);
    }
    if (fragment && mtu == null) {
      throw new InputException(
          "--fragment cuts messages to the size of a packet, so it needs --phy or --mtu");
    }
    return new PacketSettings(
        null, mtu == null ? null : new PacketRules(mtu, fragment, null), messageBytes);
  }

  public PacketSettings withMessageBytes(@Nullable Integer bytes) {
    return new PacketSettings(phy, rules, bytes);
  }

  /** The options of {@code rig run} that ask for them. */
  public List<String> options() {
    List<String> words = new ArrayList<>(phy == null ? List.of() : List.of("--phy", phy));
    if (rules != null && (rules.phy() == null || rules.phy().mtu() != rules.mtu())) {
      words.addAll(List.of("--mtu", Integer.toString(rules.mtu())));
    }
    if (rules != null && rules.fragment()) {
      words.add("--fragment");
    }
    if (messageBytes != null) {
      words.addAll(List.of("--message-bytes", messageBytes.toString()));
    }
    return words;
  }
}
