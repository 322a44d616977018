package dev.radiorig.tools.conform.script;

import static java.util.Objects.requireNonNull;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.SplitMix64;
import dev.radiorig.run.twin.Script;
import dev.radiorig.wire.Image;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a few short scripts that between them take each number of an algorithm as far as it
 * goes. It knows nothing of the algorithm: it edits small runs by seeded chance, and keeps the
 * edits that make the model do something else, send a larger number or wait longer than any before.
 */
public final class NumberSearch {
  private static final int DRAFTS = 4_000;
  private static final int MOST_STEPS = 70;

  /** Flash, read back, and collect. */
  private static final int EXCHANGES_AROUND_A_SCRIPT = 3;

  /**
   * An edited script.
   *
   * @param setting an edit of the image that gives the other room to show
   */
  private record EditedScript(
      Script base, @Nullable NumberEdit setting, NumberEdit edit, int bits) {}

  /** How far a draft takes something, and in how many steps. */
  private record BitsReached(int bits, int steps) {}

  private record Candidate(EditedScript draft, Map<String, BitsReached> reaches) {}

  private final Algorithm model;
  private final List<Script> bases;
  private final SplitMix64 chance = new SplitMix64(1);
  private final IdentityHashMap<Script, Set<NumberEdit.Place>> clocks = new IdentityHashMap<>();
  private final Map<Image, Boolean> runnable = new HashMap<>();

  private NumberSearch(Algorithm model, List<Script> bases) {
    this.model = model;
    this.bases = bases;
  }

  /**
   * The boundaries, those that show most first.
   *
   * @param bases what nodes went through in small runs
   * @param budget about how many exchanges all may take together
   */
  public static List<SizeBoundary> over(Algorithm model, List<Script> bases, int budget) {
    NumberSearch search = new NumberSearch(model, bases);
    return search.cover(
        Stream.generate(search::draft).limit(DRAFTS).map(search::assess).toList(), budget);
  }

  private int below(int limit) {
    return Math.floorMod(chance.nextLong(), limit);
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  private EditedScript draft() {
    Script whole = oneOf(bases);
    List<Long> rounds = List.copyOf(whole.receptions().keySet());
    // A long wait shows only if nothing that is heard cuts it short.
    Script base = rounds.isEmpty() || below(2) == 0 ? whole : whole.until(oneOf(rounds));
    List<NumberEdit> ofImage =
        new ArrayList<>(
            List.of(NumberEdit.label(below(base.image().label().length() + 1), below(3) == 0)));
    int number = below(base.image().advice().size() + 1);
    Image advised = NumberEdit.withAdvice(base.image(), number, 1 + below(3));
    if (below(3) == 0 && isRunnable(advised)) {
      base = base.withImage(advised);
    }
    IntStream.range(0, base.image().advice().size())
        .mapToObj(NumberEdit::advice)
        .forEach(ofImage::add);
    List<NumberEdit.Place> places = NumberEdit.Place.in(base);
    int choice = places.isEmpty() ? 0 : below(10);
    if (choice < 3) {
      return new EditedScript(base, null, oneOf(ofImage), NumberEdit.MOST_BITS);
    }
    if (choice < 5) {
      NumberEdit clock =
          NumberEdit.clock(
              clocks.computeIfAbsent(whole, script -> ClockFinder.in(script, this::actions)));
      return below(2) == 0
          ? new EditedScript(base, null, clock, NumberEdit.MOST_BITS)
          : new EditedScript(
              base, oneOf(ofImage), clock, oneOf(List.of(16, 32, NumberEdit.MOST_BITS)));
    }
    NumberEdit.Place place = oneOf(places);
    NumberEdit edit =
        choice == 5
            ? oneOf(
                List.of(
                    NumberEdit.silenceBefore(oneOf(List.copyOf(base.receptions().keySet()))),
                    NumberEdit.longerKind(place.kind()),
                    NumberEdit.moreValues(place.kind())))
            : NumberEdit.value(place);
    return new EditedScript(base, null, edit, NumberEdit.MOST_BITS);
  }

  private boolean isRunnable(Image image) {
    return runnable.computeIfAbsent(
        image.withSource(null),
        bare -> ModelPlayback.of(new Script(bare, new TreeMap<>(), 0), model, 1).isPresent());
  }

  private List<VisibleAction> actions(Script script) {
    return ModelPlayback.of(script, model, MOST_STEPS).map(VisibleAction::of).orElse(List.of());
  }

  private Script unedited(EditedScript draft) {
    return draft.setting == null
        ? draft.base
        : draft.setting.apply(draft.base, NumberEdit.MOST_BITS, this::isRunnable);
  }

  private Script edited(EditedScript draft, long bits) {
    return draft.edit.apply(unedited(draft), (int) bits, this::isRunnable);
  }

  private Candidate assess(EditedScript draft) {
    Script script = edited(draft, draft.bits);
    Map<String, BitsReached> reaches = new HashMap<>();
    ModelPlayback.of(script, model, MOST_STEPS)
        .filter(played -> !script.equals(unedited(draft)))
        .ifPresent(
            played -> {
              noteInfluence(draft, played, reaches);
              noteLargeNumbers(played, reaches);
            });
    return new Candidate(draft, reaches);
  }

  /**
   * Which deeds the edit changes. One that only fails to come shows in the round where it would
   * have.
   */
  private void noteInfluence(
      EditedScript draft, ModelPlayback played, Map<String, BitsReached> reaches) {
    List<VisibleAction> actions = VisibleAction.of(played);
    List<VisibleAction> usual = actions(unedited(draft));
    String subject =
        draft.edit.subject()
            + (draft.edit.unit() == NumberEdit.Unit.LABEL
                    && actions.stream().anyMatch(visible -> visible.step() == 0)
                ? " of the first to act"
                : "");
    int bits =
        draft.edit.unit() == NumberEdit.Unit.LABEL
            ? level(played.image().label().length())
            : level(draft.bits + 1);
    for (int index = 0; index < Math.max(actions.size(), usual.size()); index++) {
      VisibleAction now = index < actions.size() ? actions.get(index) : null;
      VisibleAction before = index < usual.size() ? usual.get(index) : null;
      if (now != null && (draft.edit.spreads() || before == null || !now.isSameAs(before))) {
        reaches.putIfAbsent(subject + " > " + now.word(), new BitsReached(bits, now.step() + 1));
      }
      if (!draft.edit.spreads() && (now == null || before == null || !now.resembles(before))) {
        if (before != null && played.script().lastRound() >= before.round()) {
          int steps =
              (int) played.steps().stream().filter(step -> step.round() < before.round()).count()
                  + 1;
          reaches.putIfAbsent(subject + " > no " + before.word(), new BitsReached(bits, steps));
        }
        return;
      }
    }
  }

  private static void noteLargeNumbers(ModelPlayback played, Map<String, BitsReached> reaches) {
    for (VisibleAction visible : VisibleAction.of(played)) {
      long waited = visible.round() - played.steps().get(Math.max(0, visible.step() - 1)).round();
      noteNumber("wait for " + visible.word(), waited, visible, reaches);
      List<Long> values = visible.sent() == null ? List.of() : visible.sent().values();
      for (int index = 0; index < values.size(); index++) {
        noteNumber("send " + visible.word() + index, values.get(index), visible, reaches);
      }
    }
  }

  private static void noteNumber(
      String what, long number, VisibleAction visible, Map<String, BitsReached> reaches) {
    // A double keeps an even number a little longer.
    int bits = level(Math.min(Label.widthOf(number), NumberEdit.MOST_BITS + (int) (number & 1)));
    if (bits > 0) {
      reaches.merge(
          what,
          new BitsReached(bits, visible.step() + 1),
          (known, other) -> other.bits > known.bits ? other : known);
    }
  }

  /** The widest of the usual widths that a number of this width does not fit in. */
  private static int level(int width) {
    return NumberEdit.BITS.stream()
        .mapToInt(Long::intValue)
        .filter(bits -> bits < width)
        .max()
        .orElse(0);
  }

  private List<SizeBoundary> cover(List<Candidate> finds, int budget) {
    Map<String, Integer> open = new HashMap<>();
    finds.forEach(
        find -> find.reaches.forEach((what, reach) -> open.merge(what, reach.bits, Math::max)));
    List<SizeBoundary> chosen = new ArrayList<>();
    for (int spent = 0; !open.isEmpty() && spent < budget; ) {
      Candidate best = Collections.max(finds, Comparator.comparingDouble(find -> gain(find, open)));
      List<String> shown = stillOpen(best, open);
      int steps = stepsFor(best, shown);
      shown.forEach(open::remove);
      spent += steps + EXCHANGES_AROUND_A_SCRIPT;
      chosen.add(boundary(best.draft, steps));
    }
    return chosen;
  }

  private static List<String> stillOpen(Candidate find, Map<String, Integer> open) {
    List<String> shown = new ArrayList<>();
    find.reaches.forEach(
        (what, reach) -> {
          if (Objects.equals(open.get(what), reach.bits)) {
            shown.add(what);
          }
        });
    return shown;
  }

  /** One more than it takes to show them, in which a device that acts late gives itself away. */
  private static int stepsFor(Candidate find, List<String> shown) {
    return 1
        + shown.stream()
            .mapToInt(what -> requireNonNull(find.reaches.get(what)).steps)
            .max()
            .orElse(0);
  }

  private static double gain(Candidate find, Map<String, Integer> open) {
    List<String> shown = stillOpen(find, open);
    return (double) shown.size() / (stepsFor(find, shown) + EXCHANGES_AROUND_A_SCRIPT);
  }

  private SizeBoundary boundary(EditedScript draft, int steps) {
    return new SizeBoundary(
        NumberEdit.BITS.stream().filter(bits -> bits <= draft.bits).toList(),
        0,
        false,
        bits ->
            draft.edit.describe(bits)
                + (draft.setting == null
                    ? ""
                    : ", with " + draft.setting.subject() + " at its largest"),
        bits -> ModelPlayback.of(edited(draft, bits), model, steps));
  }
}
