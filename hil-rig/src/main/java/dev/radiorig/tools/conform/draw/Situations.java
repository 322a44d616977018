package dev.radiorig.tools.conform.draw;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.support.Hashing;
import dev.radiorig.wire.WireMessage;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a case makes the model go through, as far as that shows from outside: which reactions follow
 * each other, and each action under each circumstance. A circumstance is a fault, a twist, a role,
 * or a number that has passed a size at which some type or buffer ends.
 */
final class Situations {
  private static final int[] WIDTHS = {1, 3, 4, 5, 6, 7, 8, 10, 15, 16, 24, 30, 31, 32, 52};

  /** A reaction is rare if at most one node in so many shows it. */
  private static final int RARE = 8;

  /** By the hash of each situation, the step that first shows it. */
  private final Map<Integer, Integer> firstSteps = new HashMap<>();

  private final Map<String, Integer> firstActions = new HashMap<>();

  /**
   * Goes through a playback.
   *
   * @param untwisted the same node without its last twist, if it has one of its own
   * @param setting the numbers and options of its run, by name
   */
  static Map<Integer, Integer> of(
      DrawnCase drawn, Playback played, @Nullable Playback untwisted, Map<String, Long> setting) {
    Situations found = new Situations();
    int changed = untwisted == null ? 0 : firstDifference(played.steps(), untwisted.steps());
    found.followSteps(played, changed);
    Map<String, Long> circumstances = new HashMap<>(untwisted == null ? setting : Map.of());
    drawn.twists().forEach(twist -> circumstances.put(twist.kind(), twist.size()));
    if (played.steps().isEmpty()) {
      found.firstActions.put("refusal", 0);
    } else if (untwisted != null) {
      // A twist that changes what the model does is worth more than one that it shrugs off.
      played
          .firstOtherAction(untwisted)
          .ifPresent(
              step -> found.firstActions.put("no " + wordOf(untwisted.steps().get(step)), step));
    }
    // A twist that only jumps to a late round is cheap, and would crowd out all other cases.
    boolean mayBeLateByItself = untwisted == null || lastRoundOf(untwisted) >> 16 > 0;
    circumstances.forEach(
        (name, size) ->
            found.firstActions.forEach(
                (action, step) -> {
                  found.note(step, name, action);
                  found.noteSize(step, size, name, action);
                  if (mayBeLateByItself) {
                    found.noteIfLate(step, played, List.of(name, action, Long.highestOneBit(size)));
                  }
                }));
    return found.firstSteps;
  }

  /** For each reaction to a kind of message that few nodes show, one of those nodes. */
  static List<Integer> nodesWithRareReactions(Map<Integer, List<Event.DeviceStep>> steps) {
    Map<String, NavigableSet<Integer>> nodesByReaction = new TreeMap<>();
    steps.forEach(
        (node, own) ->
            own.forEach(
                step ->
                    nodesByReaction
                        .computeIfAbsent(causeOf(step) + ">" + wordOf(step), key -> new TreeSet<>())
                        .add(node)));
    return nodesByReaction.values().stream()
        .filter(nodes -> nodes.size() <= steps.size() / RARE)
        .map(NavigableSet::first)
        .toList();
  }

  private static String causeOf(Event.DeviceStep step) {
    return step.noise() != null ? "noise" : step.heard() == null ? "" : step.heard().kind();
  }

  private static long lastRoundOf(Playback played) {
    return played.steps().isEmpty() ? 0 : played.steps().get(played.steps().size() - 1).round();
  }

  /** Where a twist first shows in what the node is told or does. */
  private static int firstDifference(List<Event.DeviceStep> one, List<Event.DeviceStep> other) {
    int step = 0;
    while (step < Math.min(one.size(), other.size()) && one.get(step).equals(other.get(step))) {
      step++;
    }
    return Math.max(0, Math.min(step, one.size() - 1));
  }

  private static String wordOf(Event.DeviceStep step) {
    return step.action().message() == null ? step.action().verb() : step.action().message().kind();
  }

  private void followSteps(Playback played, int changed) {
    String before = "";
    for (int index = 0; index < played.steps().size(); index++) {
      Event.DeviceStep step = played.steps().get(index);
      Event.DeviceStep last = played.steps().get(Math.max(0, index - 1));
      String word = wordOf(step) + (step.held() > last.held() ? " with news" : "");
      String reaction = causeOf(step) + ">" + word;
      if (index >= changed) {
        firstActions.putIfAbsent(word, index);
      }
      if (index - changed == 32 || index - changed == 160) {
        firstActions.put("step " + (index - changed), index);
      }
      note(index, before, reaction);
      before = reaction.equals(">listen") ? before : reaction;
      noteSize(index, step.round(), "round", word);
      noteSize(index, step.round() - last.round(), "wait", word);
      noteSize(index, step.held(), "held", word);
      if (step.action().message() != null) {
        noteSent(index, step.action().message(), played.image().advice());
      }
    }
  }

  private void noteSent(int step, WireMessage sent, List<Long> advice) {
    for (int index = 0; index < sent.values().size(); index++) {
      noteSize(step, sent.values().get(index), sent.kind(), index);
    }
    long bytes = sent.data() == null ? 0 : Base64.getDecoder().decode(sent.data()).length;
    noteSize(step, bytes + sent.payload().size(), sent.kind(), "size");
    for (int index = 0; index < advice.size() && bytes > 0; index++) {
      if (Math.abs(advice.get(index) - bytes) <= 1) {
        note(step, "fills", List.of(index, advice.get(index) - bytes));
      }
    }
  }

  /** A number counts for every size that it has passed, so that the largest is worth most. */
  private void noteSize(int step, long number, Object what, Object where) {
    int place = Objects.hash(what, where);
    for (int i = 0; i < WIDTHS.length && number >> WIDTHS[i] > 0; i++) {
      note(step, place, WIDTHS[i]);
    }
  }

  /** A number that overflows does so late, and may matter only under some circumstance. */
  private void noteIfLate(int step, Playback played, Object circumstance) {
    long round = step < played.steps().size() ? played.steps().get(step).round() : 0;
    for (int width = 16; width <= 32 && round >> width > 0; width += 8) {
      note(step, circumstance, width);
    }
  }

  private void note(int step, Object what, Object where) {
    firstSteps.merge((int) Hashing.combine(what.hashCode(), where.hashCode()), step, Math::min);
  }
}
