package dev.radiorig.tools.conform.script;

import static java.util.Objects.requireNonNull;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.SplitMix64;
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
  private record Draft(Script base, @Nullable Edit setting, Edit edit, int bits) {}

  /** How far a draft takes something, and in how many steps. */
  private record Reach(int bits, int steps) {}

  private record Find(Draft draft, Map<String, Reach> reaches) {}

  private final Algorithm model;
  private final List<Script> bases;
  private final SplitMix64 chance = new SplitMix64(1);
  private final IdentityHashMap<Script, Set<Edit.Place>> clocks = new IdentityHashMap<>();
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
  public static List<Boundary> over(Algorithm model, List<Script> bases, int budget) {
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

  private Draft draft() {
    Script whole = oneOf(bases);
    List<Long> rounds = List.copyOf(whole.receptions().keySet());
    // A long wait shows only if nothing that is heard cuts it short.
    Script base = rounds.isEmpty() || below(2) == 0 ? whole : whole.until(oneOf(rounds));
    List<Edit> ofImage =
        new ArrayList<>(
            List.of(Edit.label(below(base.image().label().length() + 1), below(3) == 0)));
    int number = below(base.image().advice().size() + 1);
    Image advised = Edit.withAdvice(base.image(), number, 1 + below(3));
    if (below(3) == 0 && isRunnable(advised)) {
      base = base.withImage(advised);
    }
    IntStream.range(0, base.image().advice().size()).mapToObj(Edit::advice).forEach(ofImage::add);
    List<Edit.Place> places = Edit.Place.in(base);
    int choice = places.isEmpty() ? 0 : below(10);
    if (choice < 3) {
      return new Draft(base, null, oneOf(ofImage), Edit.MOST_BITS);
    }
    if (choice < 5) {
      Edit clock =
          Edit.clock(clocks.computeIfAbsent(whole, script -> ClockFinder.in(script, this::deeds)));
      return below(2) == 0
          ? new Draft(base, null, clock, Edit.MOST_BITS)
          : new Draft(base, oneOf(ofImage), clock, oneOf(List.of(16, 32, Edit.MOST_BITS)));
    }
    Edit.Place place = oneOf(places);
    Edit edit =
        choice == 5
            ? oneOf(
                List.of(
                    Edit.silenceBefore(oneOf(List.copyOf(base.receptions().keySet()))),
                    Edit.longerKind(place.kind()),
                    Edit.moreValues(place.kind())))
            : Edit.value(place);
    return new Draft(base, null, edit, Edit.MOST_BITS);
  }

  private boolean isRunnable(Image image) {
    return runnable.computeIfAbsent(
        image.withSource(null),
        bare -> Rehearsal.of(new Script(bare, new TreeMap<>(), 0), model, 1).isPresent());
  }

  private List<Deed> deeds(Script script) {
    return Rehearsal.of(script, model, MOST_STEPS).map(Deed::of).orElse(List.of());
  }

  private Script unedited(Draft draft) {
    return draft.setting == null
        ? draft.base
        : draft.setting.apply(draft.base, Edit.MOST_BITS, this::isRunnable);
  }

  private Script edited(Draft draft, long bits) {
    return draft.edit.apply(unedited(draft), (int) bits, this::isRunnable);
  }

  private Find assess(Draft draft) {
    Script script = edited(draft, draft.bits);
    Map<String, Reach> reaches = new HashMap<>();
    Rehearsal.of(script, model, MOST_STEPS)
        .filter(played -> !script.equals(unedited(draft)))
        .ifPresent(
            played -> {
              noteInfluence(draft, played, reaches);
              noteLargeNumbers(played, reaches);
            });
    return new Find(draft, reaches);
  }

  /**
   * Which deeds the edit changes. One that only fails to come shows in the round where it would
   * have.
   */
  private void noteInfluence(Draft draft, Rehearsal played, Map<String, Reach> reaches) {
    List<Deed> deeds = Deed.of(played);
    List<Deed> usual = deeds(unedited(draft));
    String subject =
        draft.edit.subject()
            + (draft.edit.unit() == Edit.Unit.LABEL
                    && deeds.stream().anyMatch(deed -> deed.step() == 0)
                ? " of the first to act"
                : "");
    int bits =
        draft.edit.unit() == Edit.Unit.LABEL
            ? level(played.image().label().length())
            : level(draft.bits + 1);
    for (int index = 0; index < Math.max(deeds.size(), usual.size()); index++) {
      Deed now = index < deeds.size() ? deeds.get(index) : null;
      Deed before = index < usual.size() ? usual.get(index) : null;
      if (now != null && (draft.edit.spreads() || before == null || !now.isSameAs(before))) {
        reaches.putIfAbsent(subject + " > " + now.word(), new Reach(bits, now.step() + 1));
      }
      if (!draft.edit.spreads() && (now == null || before == null || !now.resembles(before))) {
        if (before != null && played.script().lastRound() >= before.round()) {
          int steps =
              (int) played.steps().stream().filter(step -> step.round() < before.round()).count()
                  + 1;
          reaches.putIfAbsent(subject + " > no " + before.word(), new Reach(bits, steps));
        }
        return;
      }
    }
  }

  private static void noteLargeNumbers(Rehearsal played, Map<String, Reach> reaches) {
    for (Deed deed : Deed.of(played)) {
      long waited = deed.round() - played.steps().get(Math.max(0, deed.step() - 1)).round();
      noteNumber("wait for " + deed.word(), waited, deed, reaches);
      List<Long> values = deed.sent() == null ? List.of() : deed.sent().values();
      for (int index = 0; index < values.size(); index++) {
        noteNumber("send " + deed.word() + index, values.get(index), deed, reaches);
      }
    }
  }

  private static void noteNumber(String what, long number, Deed deed, Map<String, Reach> reaches) {
    // A double keeps an even number a little longer.
    int bits = level(Math.min(Label.widthOf(number), Edit.MOST_BITS + (int) (number & 1)));
    if (bits > 0) {
      reaches.merge(
          what,
          new Reach(bits, deed.step() + 1),
          (known, other) -> other.bits > known.bits ? other : known);
    }
  }

  /** The widest of the usual widths that a number of this width does not fit in. */
  private static int level(int width) {
    return Edit.BITS.stream().mapToInt(Long::intValue).filter(bits -> bits < width).max().orElse(0);
  }

  private List<Boundary> cover(List<Find> finds, int budget) {
    Map<String, Integer> open = new HashMap<>();
    finds.forEach(
        find -> find.reaches.forEach((what, reach) -> open.merge(what, reach.bits, Math::max)));
    List<Boundary> chosen = new ArrayList<>();
    for (int spent = 0; !open.isEmpty() && spent < budget; ) {
      Find best = Collections.max(finds, Comparator.comparingDouble(find -> gain(find, open)));
      List<String> shown = stillOpen(best, open);
      int steps = stepsFor(best, shown);
      shown.forEach(open::remove);
      spent += steps + EXCHANGES_AROUND_A_SCRIPT;
      chosen.add(boundary(best.draft, steps));
    }
    return chosen;
  }

  private static List<String> stillOpen(Find find, Map<String, Integer> open) {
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
  private static int stepsFor(Find find, List<String> shown) {
    return 1
        + shown.stream()
            .mapToInt(what -> requireNonNull(find.reaches.get(what)).steps)
            .max()
            .orElse(0);
  }

  private static double gain(Find find, Map<String, Integer> open) {
    List<String> shown = stillOpen(find, open);
    return (double) shown.size() / (stepsFor(find, shown) + EXCHANGES_AROUND_A_SCRIPT);
  }

  private Boundary boundary(Draft draft, int steps) {
    return new Boundary(
        Edit.BITS.stream().filter(bits -> bits <= draft.bits).toList(),
        0,
        false,
        bits ->
            draft.edit.describe(bits)
                + (draft.setting == null
                    ? ""
                    : ", with " + draft.setting.subject() + " at its largest"),
        bits -> Rehearsal.of(edited(draft, bits), model, steps));
  }
}
