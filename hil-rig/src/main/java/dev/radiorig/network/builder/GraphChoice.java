package dev.radiorig.network.builder;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.InputFile;
import dev.radiorig.support.Text;
import org.jspecify.annotations.Nullable;

/** Counts a file's graphs, and knows whether the current one is the one that is wanted. */
final class GraphChoice {
  private final @Nullable Integer wanted;
  private int begun;

  GraphChoice(@Nullable Integer wanted) {
    this.wanted = wanted;
  }

  void beginGraph() {
    begun++;
  }

  boolean isWanted() {
    return Math.max(1, begun) == requireNonNullElse(wanted, 1);
  }

  /** After the last graph: refuses a choice that is missing or out of range. */
  void requireSettled(InputFile file) {
    int graphs = Math.max(1, begun);
    if (wanted == null && graphs > 1) {
      throw file.error(
          "the file holds " + graphs + " graphs; choose one with --graph N, from 1 to " + graphs);
    }
    if (wanted != null && wanted > graphs) {
      String held = Text.count(graphs, "graph");
      throw file.error("--graph " + wanted + " is asked for, but the file holds " + held);
    }
  }
}
