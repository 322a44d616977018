package dev.radiorig.run.twin;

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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  public Script mapReceptions(UnaryOperator<Request.Tick> change) {
    NavigableMap<Long, Request.Tick> changed = new TreeMap<>();
    receptions.values().stream().map(change).forEach(tick -> changed.put(tick.round(), tick));
    return new Script(image, changed, lastRound);
  }

  public Script mapMessages(UnaryOperator<WireMessage> change) {
    return mapReceptions(
        tick ->
            tick.heard() == null
                ? tick
                : new Request.Tick(tick.round(), change.apply(tick.heard())));
  }

  public List<WireMessage> messages() {
    return receptions.values().stream().map(Request.Tick::heard).filter(Objects::nonNull).toList();
  }

  /**
   * Tells a node of its start, as round 0, and then of each round in which a medium would call it.
   * That follows the node's own answers, so it may cut up its waiting as it likes. A reception for
   * a round in which it does not listen comes in the next round in which it does.
   *
   * @param node gives its action, or nothing to end the script early
   * @return whether the script was played to its end
   */
  public boolean feed(Function<Request.Tick, Optional<Action>> node) {
    Deque<Request.Tick> pending = new ArrayDeque<>(receptions.values());
    for (Request.Tick tick = new Request.Tick(0, null); tick.round() <= lastRound; ) {
      long round = tick.round();
      Action action = node.apply(tick).orElse(null);
      if (action == null) {
        return false;
      }
      tick = next(round, action, pending.peek());
      if (tick.heard() != null || tick.noise() != null) {
        pending.remove();
      }
    }
    return true;
  }

  /** The one tick that follows an answer; none once the script is over. */
  public Optional<Request.Tick> after(long round, Action action) {
    Map.Entry<Long, Request.Tick> due = receptions.higherEntry(round);
    return Optional.of(next(round, action, due == null ? null : due.getValue()))
        .filter(tick -> tick.round() <= lastRound);
  }

  private static Request.Tick next(long round, Action action, Request.@Nullable Tick due) {
    long wake = Steps.nextCall(round, action);
    return action.verb() == Action.Verb.LISTEN && due != null && due.round() <= wake
        ? new Request.Tick(Math.max(round + 1, due.round()), due.heard(), due.noise())
        : new Request.Tick(wake, null);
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
