package dev.radiorig.tools.conform.script;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Source;
import dev.radiorig.json.Json;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.run.twin.Script;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A script in which a node comes to hold what it hears and then passes it on, into which any source
 * messages can be put.
 */
public final class ForwardingScript {
  private static final int MOST_STEPS_AFTER = 30;
  private static final long LARGEST_ID = Integer.MAX_VALUE;

  private final Algorithm model;
  private final Script base;

  /** The reception that brings the messages. */
  private final long round;

  private final int maxPacket;

  private ForwardingScript(Algorithm model, Script base, long round, int maxPacket) {
    this.model = model;
    this.base = base;
    this.round = round;
    this.maxPacket = maxPacket;
  }

  /**
   * The best that these scripts offer: it takes messages from several receptions if any does, and
   * sends them on soonest.
   *
   * @param maxPacket the largest that the device can take in
   */
  public static Optional<ForwardingScript> among(
      Algorithm model, List<Script> bases, int maxPacket) {
    return bases.stream()
        .flatMap(
            base ->
                base.receptions().values().stream()
                    .filter(tick -> tick.heard() != null && !tick.heard().payload().isEmpty())
                    .limit(2)
                    .map(tick -> new ForwardingScript(model, base, tick.round(), maxPacket)))
        .map(forwarding -> Map.entry(forwarding, forwarding.cost()))
        .filter(rated -> rated.getValue() < Integer.MAX_VALUE)
        .min(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  private int cost() {
    List<List<SourceMessage>> parts =
        IntStream.range(0, 3).mapToObj(id -> List.of(new SourceMessage(id, ""))).toList();
    return play(null, parts)
        .map(played -> costOf(played, parts.size()))
        .or(() -> play(null, parts.subList(0, 1)).map(played -> 1_000 + costOf(played, 1)))
        .orElse(Integer.MAX_VALUE);
  }

  private static int costOf(ModelPlayback played, int count) {
    return played.steps().size()
        + (played.steps().stream().anyMatch(step -> carries(step, count)) ? 0 : 100);
  }

  private static boolean carries(Event.DeviceStep step, int count) {
    return step.action().message() != null && step.action().message().payload().size() == count;
  }

  /** Nothing unless the model comes to hold them all. It ends once the node has sent them. */
  private Optional<ModelPlayback> play(
      @Nullable SourceMessage own, List<List<SourceMessage>> parts) {
    Script bare = base.mapMessages(message -> message.withPayload(List.of()));
    WireMessage bringer = requireNonNull(requireNonNull(bare.receptions().get(round)).heard());
    long delay = parts.size() - 1L;
    NavigableMap<Long, Request.Tick> receptions =
        new TreeMap<>(
            bare.mapReceptions(
                    tick ->
                        tick.round() <= round
                            ? tick
                            : new Request.Tick(tick.round() + delay, tick.heard(), tick.noise()))
                .receptions());
    for (int part = 0; part < parts.size(); part++) {
      receptions.put(
          round + part, new Request.Tick(round + part, bringer.withPayload(parts.get(part))));
    }
    int count = parts.stream().mapToInt(List::size).sum() + (own == null ? 0 : 1);
    return ModelPlayback.of(
            new Script(base.image().withSource(own), receptions, 0),
            model,
            2 * receptions.size() + MOST_STEPS_AFTER)
        .flatMap(
            played ->
                firstStep(played, step -> carries(step, count))
                    .or(() -> firstStep(played, step -> step.held() == count))
                    .map(step -> played.first(step + 1)));
  }

  private static Optional<Integer> firstStep(
      ModelPlayback played, Predicate<Event.DeviceStep> wanted) {
    return IntStream.range(0, played.steps().size())
        .boxed()
        .filter(step -> wanted.test(played.steps().get(step)))
        .findFirst();
  }

  /** The node hears them, in as few receptions as its packets allow. */
  public Optional<ModelPlayback> hearing(List<SourceMessage> messages) {
    int room = room();
    List<List<SourceMessage>> parts = new ArrayList<>();
    long used = room;
    for (SourceMessage message : messages) {
      int bytes = Json.bytes(message).length + 1;
      if (parts.isEmpty() || used + bytes > room) {
        parts.add(new ArrayList<>());
        used = 0;
      }
      parts.get(parts.size() - 1).add(message);
      used += bytes;
    }
    return play(null, parts);
  }

  /** What a packet has room for beside the script's largest request, with a little to spare. */
  private int room() {
    return maxPacket
        - base.withImage(base.image().withSource(null))
            .mapMessages(message -> message.withPayload(List.of()))
            .largestPacket()
        - 16;
  }

  /**
   * Two messages that differ only in the high bits of their ids, and the node's own beside them.
   */
  public SizeBoundary ids() {
    return new SizeBoundary(
        List.of(7L, 8L, 15L, 16L, 24L, 30L),
        30,
        false,
        bits -> "a message's id beyond " + bits + " bits",
        bits ->
            play(
                new SourceMessage((int) Math.min(LARGEST_ID, (2L << bits) - 1), "a"),
                List.of(
                    List.of(new SourceMessage(1, "a"), new SourceMessage((1 << bits) + 1, "a")))));
  }

  /**
   * One text that is heard, one that is flashed, and many together.
   *
   * @param mostBytes as many as the link carries in good time
   */
  public List<SizeBoundary> texts(int mostBytes) {
    int longest = Math.min(Math.min(mostBytes, Source.MAX_TEXT_BYTES), room() - 40);
    int each = Math.max(1, Math.min(longest, mostBytes / 16));
    return List.of(
        SizeBoundary.ofLengths(
            longest,
            0,
            bytes -> "a heard text of " + Text.count(bytes, "byte"),
            bytes -> hearing(List.of(textOf(0, bytes)))),
        SizeBoundary.ofLengths(
            longest,
            0,
            bytes -> "its own text of " + Text.count(bytes, "byte"),
            bytes -> play(textOf(1, bytes), List.of(List.of(textOf(0, 1))))),
        SizeBoundary.ofLengths(
            mostBytes,
            0,
            bytes -> "texts of " + Text.count(bytes, "byte") + " together",
            bytes ->
                hearing(
                    LongStream.iterate(0, from -> from < bytes, from -> from + each)
                        .mapToObj(from -> textOf((int) (from / each), Math.min(each, bytes - from)))
                        .toList())));
  }

  /** No part of it repeats soon, so that a text that is cut or overwritten shows. */
  private static SourceMessage textOf(int id, long bytes) {
    StringBuilder text = new StringBuilder();
    for (int number = id; text.length() < bytes; number++) {
      text.append(number).append(' ');
    }
    return new SourceMessage(id, text.substring(0, (int) bytes));
  }

  /** Up to so many messages, of which the device has {@code promised} to hold some. */
  public SizeBoundary counts(long most, long promised) {
    return SizeBoundary.ofLengths(
        most,
        promised,
        count -> Text.count(count, "source message"),
        count ->
            hearing(
                IntStream.range(0, (int) count)
                    .mapToObj(id -> new SourceMessage(id, ""))
                    .toList()));
  }
}
