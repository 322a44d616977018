package dev.radiorig.tools.conform.script;

import static java.util.stream.Collectors.toSet;

import dev.radiorig.run.twin.Script;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the values of an algorithm's messages that are times: those that can all be raised together
 * while the node goes on doing the same things in the same rounds.
 */
final class ClockFinder {
  private static final int MOST_INDEXES = 5;

  private final Script script;
  private final Function<Script, List<VisibleAction>> model;
  private final List<VisibleAction> usual;

  private ClockFinder(Script script, Function<Script, List<VisibleAction>> model) {
    this.script = script;
    this.model = model;
    usual = model.apply(script);
  }

  /** None unless some value is always the round in which it is heard. */
  static Set<NumberEdit.Place> in(Script script, Function<Script, List<VisibleAction>> model) {
    List<NumberEdit.Place> places = NumberEdit.Place.in(script);
    Set<NumberEdit.Place> rounds =
        places.stream().filter(place -> isTheRound(place, script)).collect(toSet());
    return rounds.isEmpty() ? rounds : new ClockFinder(script, model).widen(rounds, places);
  }

  private static boolean isTheRound(NumberEdit.Place place, Script script) {
    return script.receptions().values().stream()
        .allMatch(
            tick ->
                tick.heard() == null
                    || !tick.heard().kind().equals(place.kind())
                    || (place.index() < tick.heard().values().size()
                        && tick.heard().values().get(place.index()) == tick.round()));
  }

  /** Tries whole columns first, since several kinds may have to change before anything improves. */
  private Set<NumberEdit.Place> widen(Set<NumberEdit.Place> rounds, List<NumberEdit.Place> places) {
    Set<NumberEdit.Place> best = rounds;
    for (int columns = 1; columns < 1 << MOST_INDEXES; columns++) {
      int chosen = columns;
      best =
          better(
              best,
              Stream.concat(
                  rounds.stream(),
                  places.stream()
                      .filter(
                          place ->
                              place.index() < MOST_INDEXES && (chosen >> place.index() & 1) != 0)));
    }
    for (NumberEdit.Place place : places) {
      best = better(best, Stream.concat(best.stream(), Stream.of(place)));
    }
    return best;
  }

  private Set<NumberEdit.Place> better(Set<NumberEdit.Place> best, Stream<NumberEdit.Place> other) {
    Set<NumberEdit.Place> rival = other.collect(toSet());
    return likeness(rival) > likeness(best) ? rival : best;
  }

  private int likeness(Set<NumberEdit.Place> places) {
    List<VisibleAction> shifted =
        model.apply(NumberEdit.clock(places).change().apply(script, Integer.SIZE));
    int alike = 0;
    while (alike < Math.min(usual.size(), shifted.size())
        && usual.get(alike).resembles(shifted.get(alike))) {
      alike++;
    }
    return alike;
  }
}
