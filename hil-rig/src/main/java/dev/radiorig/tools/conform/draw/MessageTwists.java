package dev.radiorig.tools.conform.draw;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.Source;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.run.twin.Script;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireMessage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws twists of the source messages and the raw bytes that one node is given. */
final class MessageTwists {
  /** The kind of twist whose size a device has declared room for. */
  static final String COUNT = "count";

  private static final int MOST_UNDECLARED = 1_025;
  private static final int ENVELOPE_BYTES = 300;
  private static final int BYTES_PER_MESSAGE = 24;

  private final Dice dice;
  private final Script script;
  private final @Nullable Integer declared;
  private final int packetRoom;
  private final int mostBytes;

  /** Texts get as long as the link carries in good time, which is {@code mostBytes}. */
  MessageTwists(Dice dice, Script script, Reply.Info device, int mostBytes) {
    this.dice = dice;
    this.script = script;
    declared = device.maxMessages();
    packetRoom =
        Math.max(
            BYTES_PER_MESSAGE,
            requireNonNullElse(device.maxPacket(), Codec.MAX_PACKET_BYTES) - ENVELOPE_BYTES);
    this.mostBytes = Math.min(Math.min(mostBytes, packetRoom), Source.MAX_TEXT_BYTES);
  }

  /** No part of it repeats soon, so that a text that is cut or overwritten shows. */
  private static String textOf(int id, long bytes) {
    StringBuilder text = new StringBuilder();
    for (long number = id; text.length() < bytes; number++) {
      text.append(number).append(' ');
    }
    return text.substring(0, (int) bytes);
  }

  private static Twist ofEach(
      String kind, long size, String words, UnaryOperator<SourceMessage> change) {
    return Twist.ofScript(
        kind,
        size,
        words,
        given -> {
          SourceMessage own = given.image().source();
          return given
              .withImage(given.image().withSource(own == null ? null : change.apply(own)))
              .mapMessages(
                  message ->
                      message.withPayload(
                          message.payload().stream().map(change).distinct().toList()));
        });
  }

  Twist equalTexts() {
    String text = dice.oneOf(List.of("", "é/€😀 \"\\\n\t\u0001", "a\0b"));
    return ofEach(
        "equal " + text,
        0,
        "messages that all have one text",
        message -> new SourceMessage(message.id(), text));
  }

  /** Some then differ only in the high bits of their ids. */
  Twist largeIds() {
    int width = Math.min(30, dice.width());
    return ofEach(
        "ids",
        1L << width,
        "ids beyond " + width + " bits",
        message -> new SourceMessage((message.id() & 1) << width | message.id() >> 1, "a"));
  }

  Twist longTexts() {
    long bytes = dice.size(1, mostBytes);
    int every = dice.oneOf(List.of(1, 2, 16));
    long mostTexts = Math.max(2, mostBytes / bytes);
    Map<Integer, String> texts = new HashMap<>();
    return ofEach(
        "texts",
        bytes,
        "texts of " + Text.count(bytes, "byte"),
        message ->
            message.id() % every == 0 && message.id() / every < mostTexts
                ? new SourceMessage(
                    message.id(), texts.computeIfAbsent(message.id(), id -> textOf(id, bytes)))
                : message);
  }

  Twist ownMessage() {
    SourceMessage old = requireNonNullElse(script.image().source(), new SourceMessage(0, "a"));
    SourceMessage own =
        dice.oneIn(2)
            ? new SourceMessage((int) Math.min(Integer.MAX_VALUE, nearAdvice(1 << 30)), old.text())
            : new SourceMessage(
                old.id(),
                textOf(0, Math.max(0, Math.min(mostBytes, nearAdvice(300)) - dice.below(12))));
    return Twist.ofScript(
        "own "
            + (own.id() == old.id()
                ? "text" + toAdvice(own.text().length(), 12)
                : "id" + toAdvice(own.id(), 1)),
        own.id() + (long) own.text().length(),
        "an own message " + own.id() + " of " + Text.count(own.text().length(), "byte"),
        given -> given.withImage(given.image().withSource(own)));
  }

  /** Which number of the advice a size is near, and how near. */
  private String toAdvice(long size, int near) {
    List<Long> advice = script.image().advice();
    return IntStream.range(0, Math.min(8, advice.size()))
        .filter(index -> Math.abs(advice.get(index) - size) <= near)
        .mapToObj(index -> " " + index + ":" + (size - advice.get(index)))
        .findFirst()
        .orElse("");
  }

  /** Advice tends to hold the limits that a node checks its input against. */
  private long nearAdvice(long most) {
    List<Long> advice = script.image().advice();
    return Math.max(
        0,
        advice.isEmpty() || dice.oneIn(3)
            ? dice.size(0, most)
            : Math.min(most, dice.oneOf(advice) + dice.below(3) - 1));
  }

  /** They come in as few receptions as the device's packets allow, and the node has no others. */
  Twist manyMessages() {
    int count =
        (int)
            Math.min(
                MOST_UNDECLARED,
                declared != null && dice.oneIn(2)
                    ? declared + dice.below(2)
                    : dice.size(1, Math.max(257, mostBytes / BYTES_PER_MESSAGE)));
    int perPacket = packetRoom / BYTES_PER_MESSAGE;
    Request.Tick bringer =
        dice.oneOf(
            script.receptions().values().stream()
                .filter(tick -> tick.heard() != null)
                .limit(4)
                .toList());
    return Twist.ofScript(
        COUNT
            + (Objects.equals(declared, count)
                ? " declared"
                : declared != null && count > declared ? " beyond" : ""),
        count,
        Text.count(count, "source message"),
        given -> {
          Script bare =
              given
                  .withImage(given.image().withSource(null))
                  .mapMessages(message -> message.withPayload(List.of()));
          NavigableMap<Long, Request.Tick> receptions = new TreeMap<>(bare.receptions());
          for (int from = 0; from < count; from += perPacket) {
            long round = bringer.round() + from / perPacket;
            receptions.put(
                round,
                new Request.Tick(
                    round,
                    requireNonNull(bringer.heard())
                        .withPayload(
                            IntStream.range(from, Math.min(count, from + perPacket))
                                .mapToObj(id -> new SourceMessage(id, ""))
                                .toList())));
          }
          return new Script(bare.image(), receptions, bare.lastRound());
        });
  }

  Twist otherBytes() {
    int offset = (int) dice.size(0, 32) - dice.below(2);
    long value =
        dice.oneIn(2)
            ? nearAdvice(255)
            : dice.oneOf(List.of(0, 1, 2, 30, 31, 32, 0x7f, 0x80, 0xff));
    int style = dice.below(5);
    int padding = 1 + dice.below(5);
    return ofPackets(
        "bytes " + style + " at " + Math.min(offset, 8) + (style < 2 ? toAdvice(value, 1) : ""),
        style == 4 ? 1L << (7 * padding) : value,
        "another byte at offset " + offset + " of",
        bytes -> {
          int at = Math.min(offset, bytes.length - 1);
          if (at < 0) {
            return bytes;
          }
          if (style == 4) {
            // The same number as a varint that is longer than it need be.
            ByteBuffer longer =
                ByteBuffer.allocate(bytes.length + padding)
                    .put(bytes, 0, at)
                    .put((byte) (bytes[at] | 0x80));
            IntStream.rangeClosed(1, padding)
                .forEach(count -> longer.put((byte) (count < padding ? 0x80 : 0)));
            return longer.put(bytes, at + 1, bytes.length - at - 1).array();
          }
          bytes[at] =
              (byte)
                  (style < 2
                      ? value
                      : style == 2
                          ? bytes[at] ^ 1 << value % 8
                          : bytes[at] + (value % 2 == 0 ? 1 : -1));
          return bytes;
        });
  }

  Twist otherLength() {
    int style = dice.below(3);
    int length =
        (int)
            (style == 0
                ? nearAdvice(mostBytes * 3L / 4)
                : dice.size(0, 24) - (style == 1 ? dice.below(2) : 0));
    return ofPackets(
        "length " + style + (style == 0 ? toAdvice(length, 1) : " " + Math.min(length, 8)),
        length,
        style == 2 ? Text.count(length, "byte") + " cut off" : Text.count(length, "byte") + " in",
        bytes -> Arrays.copyOf(bytes, Math.max(0, style == 2 ? bytes.length - length : length)));
  }

  /** Changes the first packet, one of the others, or a share of all. */
  private Twist ofPackets(String kind, long size, String words, UnaryOperator<byte[]> change) {
    long round =
        dice.oneIn(3)
            ? script.receptions().firstKey()
            : dice.oneOf(script.receptions().keySet().stream().limit(32).toList());
    int every = dice.oneOf(List.of(0, 0, 1, 3));
    return Twist.ofScript(
        kind,
        size,
        words + (every == 0 ? " the packet of round " : " packets from round ") + round,
        given ->
            given.mapReceptions(
                tick -> {
                  WireMessage heard = tick.heard();
                  boolean isChosen =
                      tick.round() == round
                          || (every > 0 && tick.round() > round && tick.round() % every == 0);
                  return heard == null || heard.data() == null || !isChosen
                      ? tick
                      : new Request.Tick(
                          tick.round(),
                          new WireMessage(
                              heard.kind(),
                              List.of(),
                              List.of(),
                              Base64.getEncoder()
                                  .encodeToString(
                                      change.apply(Base64.getDecoder().decode(heard.data())))));
                }));
  }
}
