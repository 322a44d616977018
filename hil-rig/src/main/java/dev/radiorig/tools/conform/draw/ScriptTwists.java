package dev.radiorig.tools.conform.draw;

import dev.radiorig.run.twin.Script;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireAction;
import dev.radiorig.wire.WireMessage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Draws twists of one node's image, and of the rounds, kinds and numbers that it hears. */
final class ScriptTwists {
  private static final int LONGEST_LABEL = 128;
  private static final int LONGEST_KIND = 32;
  private static final int LONGEST_PRODUCT = 62;

  private final Dice dice;
  private final Script script;
  private final MessageTwists messages;
  private final boolean waitsToHear;

  ScriptTwists(Dice dice, Playback played, Reply.Info device, int mostBytes) {
    this.dice = dice;
    script = played.script();
    waitsToHear =
        played.steps().size() > 1
            && played.steps().get(1).heard() != null
            && played.steps().get(0).action().verb().equals(WireAction.LISTEN);
    messages = new MessageTwists(dice, script, device, mostBytes);
  }

  /** Nothing if the script has nothing that the focus could twist. */
  Optional<Twist> next(Focus focus) {
    boolean isRaw = script.messages().stream().anyMatch(message -> message.data() != null);
    List<Supplier<Twist>> choices = new ArrayList<>();
    if (focus == Focus.ANY_TWIST) {
      choices.addAll(List.of(this::label, this::advice, this::advice, messages::ownMessage));
    }
    if (script.messages().isEmpty()) {
      return choices.isEmpty() ? Optional.empty() : Optional.of(dice.oneOf(choices).get());
    }
    List<Supplier<Twist>> ofPayloads =
        isRaw
            ? List.of()
            : List.of(
                messages::equalTexts,
                messages::largeIds,
                messages::longTexts,
                messages::manyMessages);
    choices.addAll(
        switch (focus) {
          case RUNS -> List.of();
          case ANY_TWIST ->
              isRaw
                  ? List.of(
                      this::silence,
                      this::earlyEnd,
                      this::disorder,
                      this::scarceAdvice,
                      messages::otherBytes,
                      messages::otherBytes,
                      messages::otherBytes,
                      messages::otherLength,
                      messages::otherLength)
                  : List.of(
                      waitsToHear ? this::silence : this::earlyEnd,
                      this::earlyEnd,
                      this::largeValues,
                      this::largeValues,
                      this::largeValues,
                      this::otherValue,
                      this::otherValue,
                      this::otherKind,
                      () -> dice.oneOf(ofPayloads).get());
          case RAW_BYTES ->
              isRaw ? List.of(messages::otherBytes, messages::otherLength) : List.of();
          case EQUAL_TEXTS -> isRaw ? List.of() : List.of(messages::equalTexts);
          case MESSAGE_IDS -> isRaw ? List.of() : List.of(messages::largeIds);
          case TEXT_LENGTH -> isRaw ? List.of() : List.of(messages::longTexts);
          case MESSAGE_COUNT -> isRaw ? List.of() : List.of(messages::manyMessages);
        });
    return choices.isEmpty() ? Optional.empty() : Optional.of(dice.oneOf(choices).get());
  }

  private Twist label() {
    String old = script.image().label();
    int at = dice.oneIn(3) ? old.length() : dice.below(old.length() + 1);
    int more =
        (int)
            Math.max(
                1,
                (dice.oneIn(2) ? dice.width() + dice.below(7) - 1 : dice.size(1, LONGEST_LABEL))
                    - old.length());
    String label =
        switch (dice.below(5)) {
          case 0 -> old.substring(0, at);
          case 1 -> dice.bits(old.length());
          // As a code grows that gives its own length in zeros.
          case 2 ->
              "0".repeat((more + 1) / 2)
                  + old.substring(0, at)
                  + dice.bits((more + 1) / 2)
                  + old.substring(at);
          default -> old.substring(0, at) + dice.bits(more) + old.substring(at);
        };
    return Twist.ofScript(
        "label " + Math.min(label.length(), 40),
        label.length(),
        "the label '" + label + "'",
        given -> given.withImage(given.image().withLabel(label)));
  }

  private Twist advice() {
    List<Long> advice = new ArrayList<>(script.image().advice());
    int index = dice.below(advice.size() + 1);
    long old = index < advice.size() ? advice.get(index) : 1 + dice.below(3);
    long number =
        switch (dice.below(6)) {
          case 0 -> old + dice.below(3) - 1;
          case 1 -> dice.size(0, 1 << 30) - dice.below(2);
          case 2 -> (long) Math.pow(10, dice.below(10)) + dice.below(2);
          case 3 -> dice.below(4) - 1;
          default -> old + (1L << dice.width());
        };
    if (index == advice.size()) {
      advice.add(number);
    } else if (dice.oneIn(8)) {
      advice.subList(index, advice.size()).clear();
    } else {
      advice.set(index, number);
    }
    return Twist.ofScript(
        "advice "
            + index
            + " of "
            + advice.size()
            + (number < 4 || Long.toString(number).matches("10*1?")
                ? " is " + number
                : Long.bitCount(number - old) == 1
                    ? " plus " + (number - old)
                    : " " + Long.signum(number - old) + Long.bitCount(number) / 2),
        number,
        "the advice " + advice,
        given -> given.withImage(given.image().withAdvice(advice)));
  }

  /** One number is so small that whatever it bounds, such as a table, runs out. */
  private Twist scarceAdvice() {
    List<Long> advice = new ArrayList<>(script.image().advice());
    if (advice.isEmpty()) {
      return advice();
    }
    int index = dice.below(advice.size());
    long number = 1L + dice.below(4);
    advice.set(index, number);
    return Twist.ofScript(
        "advice " + index + " is only " + number,
        number,
        "the advice " + advice,
        given -> given.withImage(given.image().withAdvice(advice)));
  }

  /**
   * So long that the rounds cross a boundary just after it. Messages with values may speak of
   * rounds, so a silence among them would make input that no run can give.
   */
  private Twist silence() {
    long round =
        script.messages().stream().allMatch(message -> message.values().isEmpty())
            ? dice.oneOf(List.copyOf(script.receptions().keySet()))
            : script.receptions().firstKey();
    long delay =
        dice.oneIn(2) ? Math.max(1, (1L << dice.width()) - 1 - round) : dice.size(1, 1_024);
    return Twist.ofScript(
        "silence",
        delay,
        "a silence of " + Text.count(delay, "round") + " before round " + round,
        given ->
            given.mapReceptions(
                tick ->
                    tick.round() < round
                        ? tick
                        : new Request.Tick(tick.round() + delay, tick.heard(), tick.noise())));
  }

  private Twist earlyEnd() {
    long round = dice.oneOf(script.receptions().keySet().stream().limit(dice.size(1, 64)).toList());
    return Twist.ofScript(
        "end", round, "nothing heard after round " + round, given -> given.until(round));
  }

  private Twist disorder() {
    long seed = dice.any();
    boolean repeats = dice.oneIn(2);
    return Twist.ofScript(
        "disorder " + repeats,
        0,
        repeats ? "receptions that come again later" : "receptions that are left out",
        given -> {
          Dice own = new Dice(seed);
          NavigableMap<Long, Request.Tick> receptions = new TreeMap<>(given.receptions());
          given.receptions().values().stream()
              .filter(tick -> own.oneIn(3))
              .forEach(
                  tick -> {
                    long later = tick.round() + own.size(1, 256);
                    if (repeats) {
                      receptions.putIfAbsent(
                          later, new Request.Tick(later, tick.heard(), tick.noise()));
                    } else {
                      receptions.remove(tick.round());
                    }
                  });
          return new Script(given.image(), receptions, given.lastRound());
        });
  }

  /**
   * It adds a power of two, so that a device which drops the high bits sees no change, and the
   * model does.
   */
  private Twist largeValues() {
    // A node may multiply a value by a number in its label, and the product must still fit.
    int width =
        Math.min(dice.width(), LONGEST_PRODUCT - Math.min(script.image().label().length(), 40));
    int columns = dice.oneIn(2) ? 1 << dice.below(5) : 1 + dice.below(31);
    String kind = dice.oneIn(2) ? "" : dice.oneOf(script.messages()).kind();
    return Twist.ofScript(
        "values " + kind + Integer.lowestOneBit(columns),
        1L << width,
        "values beyond "
            + width
            + " bits in "
            + (kind.isEmpty() ? "what it hears" : "a heard '" + kind + "'"),
        given ->
            given.mapMessages(
                message ->
                    !message.kind().startsWith(kind)
                        ? message
                        : message.withValues(
                            IntStream.range(0, message.values().size())
                                .mapToObj(
                                    index ->
                                        message.values().get(index)
                                            + ((long) (columns >> index & 1) << width))
                                .toList())));
  }

  private Twist otherValue() {
    WireMessage chosen = dice.oneOf(script.messages());
    List<Long> values = new ArrayList<>(chosen.values());
    int index = dice.below(values.size() + 1);
    if (index == values.size()) {
      values.addAll(Collections.nCopies((int) dice.size(1, 64), 1L));
    } else {
      // Never less, since a smaller number may speak of a deadline that has passed.
      values.set(index, values.get(index) + (dice.oneIn(3) ? dice.size(1, 64) : 1 + dice.below(2)));
    }
    return Twist.ofScript(
        "value " + chosen.kind() + index,
        values.size(),
        "a heard " + chosen.kind() + " " + Text.excerpt(values.toString(), 60),
        endingWith(chosen, chosen.withValues(values)));
  }

  private Twist otherKind() {
    WireMessage chosen = dice.oneOf(script.messages());
    String kind =
        (chosen.kind() + "x".repeat(LONGEST_KIND)).substring(0, (int) dice.size(1, LONGEST_KIND));
    return Twist.ofScript(
        "kind " + chosen.kind() + ">" + kind.replaceAll("x+$", "x"),
        kind.length(),
        "a heard '" + kind + "' in place of a '" + chosen.kind() + "'",
        endingWith(chosen, chosen.withKind(kind)));
  }

  /**
   * Nothing is heard after the other message, since what came in the run was an answer to a node
   * that had got the right one.
   */
  private static UnaryOperator<Script> endingWith(WireMessage chosen, WireMessage other) {
    return given ->
        given
            .until(
                given.receptions().values().stream()
                    .filter(tick -> chosen.equals(tick.heard()))
                    .mapToLong(Request.Tick::round)
                    .findFirst()
                    .orElse(given.lastRound()))
            .mapMessages(message -> message.equals(chosen) ? other : message);
  }
}
