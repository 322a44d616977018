package dev.radiorig.tools.conform.script;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Action;
import dev.radiorig.runtime.Steps;
import dev.radiorig.support.RunIds;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireMessage;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What one node is flashed with, and all that it hears.
 *
 * @param receptions by round
 * @param lastRound the last round whose end the node is told of
 */
public record Script(Image image, NavigableMap<Long, Request.Tick> receptions, long lastRound) {
  private static final long LONGEST_SEQ = 9_999;

  /** What a node went through in these steps. */
  public static Script of(Image image, List<Event.DeviceStep> steps) {
    NavigableMap<Long, Request.Tick> receptions = new TreeMap<>();
    steps.stream()
        .filter(step -> step.heard() != null || step.noise() != null)
        .forEach(step -> receptions.put(step.round(), step.toTick()));
    return new Script(image, receptions, steps.get(steps.size() - 1).round());
  }

  public Script withImage(Image other) {
    return new Script(other, receptions, lastRound);
  }

  /** Without what comes after a round. */
  public Script until(long round) {
    return new Script(image, new TreeMap<>(receptions.headMap(round, true)), round);
  }

  /** With each reception replaced, in whatever round the replacement names. */
  Script mapReceptions(UnaryOperator<Request.Tick> change) {
    NavigableMap<Long, Request.Tick> changed = new TreeMap<>();
    receptions.values().stream().map(change).forEach(tick -> changed.put(tick.round(), tick));
    return new Script(image, changed, lastRound);
  }

  Script mapMessages(UnaryOperator<WireMessage> change) {
    return mapReceptions(
        tick ->
            tick.heard() == null
                ? tick
                : new Request.Tick(tick.round(), change.apply(tick.heard())));
  }

  List<WireMessage> messages() {
    return receptions.values().stream().map(Request.Tick::heard).filter(Objects::nonNull).toList();
  }

  /** The tick that a medium would send after this answer; none once the script is over. */
  public Optional<Request.Tick> after(long round, Action action) {
    long wake = Steps.nextCall(round, action);
    Map.Entry<Long, Request.Tick> heard = receptions.higherEntry(round);
    if (action.verb() == Action.Verb.LISTEN && heard != null && heard.getKey() <= wake) {
      return Optional.of(heard.getValue());
    }
    return wake > lastRound ? Optional.empty() : Optional.of(new Request.Tick(wake, null));
  }

  /** The bytes of the largest packet that playing it may take. */
  public int largestPacket() {
    String run = RunIds.next();
    return Stream.<Request>concat(Stream.of(new Request.Flash(image)), receptions.values().stream())
        .mapToInt(
            request ->
                Codec.encode(Envelope.of(run, Reply.Info.MAX_SLOTS, LONGEST_SEQ, request)).length)
        .max()
        .orElseThrow();
  }

  public boolean fitsThePacketsOf(Reply.Info device) {
    return largestPacket() <= requireNonNullElse(device.maxPacket(), Codec.MAX_PACKET_BYTES);
  }
}
