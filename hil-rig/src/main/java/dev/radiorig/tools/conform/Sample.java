package dev.radiorig.tools.conform;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Action;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Steps;
import dev.radiorig.wire.AlgorithmTraits;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What the protocol's checks flash and play.
 *
 * @param receptions what the node hears, by round; none if the rig does not know the algorithm
 */
record Sample(Image image, NavigableMap<Long, Event.DeviceStep> receptions) {
  private static final int LONGEST_GUESS = 16;

  /** A node that hears something, from the first case that has one. */
  static Optional<Sample> fromCases(List<ConformanceCase> cases) {
    for (ConformanceCase small : cases) {
      for (Map.Entry<Integer, List<Event.DeviceStep>> node : small.steps().entrySet()) {
        NavigableMap<Long, Event.DeviceStep> receptions = new TreeMap<>();
        node.getValue().stream()
            .filter(step -> step.heard() != null)
            .forEach(step -> receptions.put(step.round(), step));
        if (!receptions.isEmpty()) {
          return Optional.of(
              new Sample(small.experiment().images().imageOf(node.getKey()), receptions));
        }
      }
    }
    return Optional.empty();
  }

  /** Images to try for an algorithm whose labels the rig cannot make. */
  static List<Sample> guesses(String algorithm, AlgorithmTraits traits) {
    return IntStream.rangeClosed(0, LONGEST_GUESS)
        .mapToObj(
            bits ->
                new Sample(
                    new Image(
                        algorithm,
                        traits.version(),
                        "0".repeat(bits),
                        null,
                        List.of(),
                        traits.randomised() ? 1L : null),
                    new TreeMap<>()))
        .toList();
  }

  /** The request that a medium would send after this reply. */
  Request.Chained after(Reply reply) {
    if (!(reply instanceof Reply.Next next)) {
      return new Request.Collect();
    }
    Action action = next.action().toAction(new SourceTable(List.of()));
    long wake = Steps.nextCall(next.round(), action);
    Map.Entry<Long, Event.DeviceStep> heard = receptions.higherEntry(next.round());
    if (action.verb() == Action.Verb.LISTEN && heard != null && heard.getKey() <= wake) {
      return heard.getValue().toTick();
    }
    return wake == Action.NEVER ? new Request.Collect() : new Request.Tick(wake, null);
  }
}
