package dev.radiorig.tools.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Zeller and Hildebrandt's search for a part of a failing input from which nothing can be taken.
 */
public final class DeltaDebugging<T> {
  /** Tries a part. */
  public interface Trial<T> {
    /** If the part fails, those of its elements that took effect. */
    Optional<List<T>> fails(List<T> part);
  }

  private final Trial<T> trial;
  private final BooleanSupplier mayGoOn;
  private List<T> failing;
  private boolean cutShort;

  /** Shrinks a failing list, in which earlier elements act earlier. */
  public DeltaDebugging(List<T> failing, Trial<T> trial, BooleanSupplier mayGoOn) {
    this.failing = failing;
    this.trial = trial;
    this.mayGoOn = mayGoOn;
    cutTail();
    removeChunks();
  }

  List<T> failing() {
    return failing;
  }

  /** Whether the search ran to its end, so that the failure needs every element. */
  boolean isMinimal() {
    return !cutShort;
  }

  /** Most of what follows the decisive element is its consequence, so this saves the most. */
  private void cutTail() {
    int passes = 0;
    while (failing.size() - passes > 1 && !cutShort) {
      int middle = (passes + failing.size()) / 2;
      if (!adopt(failing.subList(0, middle))) {
        passes = middle;
      }
    }
    if (failing.size() > 1) {
      adopt(failing.subList(failing.size() - 1, failing.size()));
    }
  }

  private void removeChunks() {
    int chunk = failing.size() / 2;
    while (chunk >= 1 && failing.size() > 1 && !cutShort) {
      boolean shrunk = false;
      for (int from = 0; from < failing.size() && failing.size() > 1 && !cutShort; ) {
        List<T> rest = new ArrayList<>(failing);
        rest.subList(from, Math.min(rest.size(), from + chunk)).clear();
        if (!rest.isEmpty() && adopt(rest)) {
          shrunk = true;
        } else {
          from += chunk;
        }
      }
      chunk = chunk == 1 && shrunk ? 1 : chunk / 2;
    }
  }

  private boolean adopt(List<T> part) {
    cutShort |= !mayGoOn.getAsBoolean();
    Optional<List<T>> effective = cutShort ? Optional.empty() : trial.fails(part);
    effective.ifPresent(found -> failing = found);
    return effective.isPresent();
  }
}
