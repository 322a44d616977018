package dev.radiorig.air;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.wire.AirRequest;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A run on the air, beside its plan.
 *
 * @param plan the same experiment on the emulated radio
 * @param unplanned the receptions between nodes that the topology does not link, most first
 * @param maxErrorMicros the farthest from a slot's boundary that any board heard a frame begin
 * @param tracePartsInRound from this round on, the trace shows the twins and not the boards
 */
public record AirReport(
    AirRequest.Tuning tuning,
    int leadIn,
    AirRecord.Prediction plan,
    List<UnplannedLink> unplanned,
    long maxErrorMicros,
    @Nullable Long tracePartsInRound) {
  /** One direction of a link that nobody planned. */
  public record UnplannedLink(String from, String to, long receptions, long firstRound) {}

  public static AirReport of(Journals journals, TwinComparison comparison, Graph graph) {
    AirRecord record = journals.record();
    List<UnplannedLink> unplanned =
        journals
            .hearings()
            .filter(
                hearing ->
                    hearing.sender() != Channel.NOBODY
                        && !graph.areNeighbours(hearing.sender(), hearing.listener()))
            .collect(
                Collectors.groupingBy(
                    hearing -> List.of(hearing.sender(), hearing.listener()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(
                same ->
                    new UnplannedLink(
                        graph.name(same.get(0).sender()),
                        graph.name(same.get(0).listener()),
                        same.size(),
                        same.get(0).round()))
            .sorted(Comparator.comparingLong(link -> -link.receptions()))
            .toList();
    OptionalLong parts = comparison.partsInRound();
    return new AirReport(
        record.tuning(),
        record.slots().leadIn(),
        record.plan(),
        unplanned,
        record.boards().stream()
            .mapToLong(board -> requireNonNullElse(board.last().timing().maxErrorMicros(), 0L))
            .max()
            .orElse(0),
        parts.isPresent() ? parts.getAsLong() : null);
  }
}
