package dev.radiorig.medium.remote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of the server's text. Exactly one part is present: events come first, and a result or an
 * error last.
 */
record ServerOutput(@Nullable Event event, @Nullable Result result, @Nullable String error) {
  /**
   * An {@link Outcome} without the server's table.
   *
   * @param messages every source message that was seen, forgeries included
   * @param sets the distinct holdings, as bit maps over those messages
   * @param setOf for each node, the index of its holding
   * @param knowsPackets true from a server that knows packets, raw bytes and goals
   * @param generation as {@link MediumSettings#generationNeeded} counts; absent before the fourth
   */
  record Result(
      @JsonProperty("tally") RunStatistics statistics,
      List<SourceMessage> messages,
      List<long[]> sets,
      int[] setOf,
      @Nullable Boolean knowsPackets,
      @Nullable Integer generation) {
    private static final int GENERATION = 4;

    boolean canHavePlayed(MediumSettings rules) {
      int older = knowsPackets != null ? 3 : statistics.costs() != null ? 2 : 1;
      return requireNonNullElse(generation, older) >= rules.generationNeeded();
    }

    static Result of(Outcome outcome, SourceTable table) {
      IdentityHashMap<MessageSet, Integer> indexes = new IdentityHashMap<>();
      List<long[]> sets = new ArrayList<>();
      int[] setOf =
          outcome.holdings().stream()
              .mapToInt(
                  holding ->
                      indexes.computeIfAbsent(
                          holding,
                          fresh -> {
                            sets.add(table.positions(fresh).toLongArray());
                            return sets.size() - 1;
                          }))
              .toArray();
      return new Result(outcome.statistics(), table.messages(), sets, setOf, true, GENERATION);
    }

    Outcome toOutcome(SourceTable table) {
      List<MessageSet> distinct =
          sets.stream()
              .map(
                  words ->
                      table.pack(BitSet.valueOf(words).stream().mapToObj(messages::get).toList()))
              .toList();
      return new Outcome(statistics, Arrays.stream(setOf).mapToObj(distinct::get).toList());
    }
  }
}
