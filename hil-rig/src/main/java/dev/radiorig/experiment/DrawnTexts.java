package dev.radiorig.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.node.SplitMix64;
import dev.radiorig.support.Hashing;
import dev.radiorig.wire.AlgorithmTraits;
import java.util.List;

/**
 * Sources' texts that come from the seed, so that they have a known length and no node could guess
 * them.
 */
final class DrawnTexts {
  private static final int DEFAULT_BYTES = 16;
  private static final String LETTERS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

  /** Keeps the texts apart from all other chance. */
  private static final long PURPOSE = 3;

  private DrawnTexts() {}

  static boolean areAllowedFor(List<Source> sources) {
    return sources.stream().allMatch(Source::hasDefaultText);
  }

  /**
   * The packets, with drawn texts for an algorithm that reads messages unless the user gave some.
   */
  static PacketSettings packetsFor(
      AlgorithmTraits traits, PacketSettings asked, List<Source> sources) {
    return traits.readsMessages() && asked.messageBytes() == null && areAllowedFor(sources)
        ? asked.withMessageBytes(DEFAULT_BYTES)
        : asked;
  }

  /** The sources, with the texts that the packets and the seed give them. */
  static List<Source> give(List<Source> sources, PacketSettings packets, long seed) {
    Integer bytes = packets.messageBytes();
    return bytes == null
        ? sources
        : sources.stream().map(source -> draw(source.node(), seed, bytes)).toList();
  }

  /** The bytes of the longest text that the sources will have. */
  static int longest(List<Source> sources, PacketSettings packets) {
    return packets.messageBytes() != null
        ? packets.messageBytes()
        : sources.stream().mapToInt(source -> source.text().getBytes(UTF_8).length).max().orElse(0);
  }

  private static Source draw(String node, long seed, int bytes) {
    SplitMix64 chance =
        new SplitMix64(Hashing.combine(Hashing.combine(seed, PURPOSE), Hashing.of(node)));
    char[] text = new char[bytes];
    for (int i = 0; i < bytes; i++) {
      text[i] = LETTERS.charAt(Math.floorMod(chance.nextLong(), LETTERS.length()));
    }
    return new Source(node, new String(text));
  }
}
