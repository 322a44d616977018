package dev.radiorig.tools.conform.script;

import static java.util.stream.Collectors.toSet;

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
  private final Function<Script, List<Deed>> model;
  private final List<Deed> usual;

  private ClockFinder(Script script, Function<Script, List<Deed>> model) {
    this.script = script;
    this.model = model;
    usual = model.apply(script);
  }

  /** None unless some value is always the round in which it is heard. */
  static Set<Edit.Place> in(Script script, Function<Script, List<Deed>> model) {
    List<Edit.Place> places = Edit.Place.in(script);
    Set<Edit.Place> rounds =
        places.stream().filter(place -> isTheRound(place, script)).collect(toSet());
    return rounds.isEmpty() ? rounds : new ClockFinder(script, model).widen(rounds, places);
  }

  private static boolean isTheRound(Edit.Place place, Script script) {
    return script.receptions().values().stream()
        .allMatch(
            tick ->
                tick.heard() == null
                    || !tick.heard().kind().equals(place.kind())
                    || (place.index() < tick.heard().values().size()
                        && tick.heard().values().get(place.index()) == tick.round()));
  }

  /** Tries whole columns first, since several kinds may have to change before anything improves. */
  private Set<Edit.Place> widen(Set<Edit.Place> rounds, List<Edit.Place> places) {
    Set<Edit.Place> best = rounds;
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
    for (Edit.Place place : places) {
      best = better(best, Stream.concat(best.stream(), Stream.of(place)));
    }
    return best;
  }

  private Set<Edit.Place> better(Set<Edit.Place> best, Stream<Edit.Place> other) {
    Set<Edit.Place> rival = other.collect(toSet());
    return likeness(rival) > likeness(best) ? rival : best;
  }

  private int likeness(Set<Edit.Place> places) {
    List<Deed> shifted = model.apply(Edit.clock(places).change().apply(script, Integer.SIZE));
    int alike = 0;
    while (alike < Math.min(usual.size(), shifted.size())
        && usual.get(alike).resembles(shifted.get(alike))) {
      alike++;
    }
    return alike;
  }
}
