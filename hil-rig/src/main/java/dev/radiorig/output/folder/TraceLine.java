package dev.radiorig.output.folder;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.support.InputException;
import dev.radiorig.verdict.FaultEvent;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line of trace.jsonl. */
public record TraceLine(
    long round,
    Map<String, String> tx,
    Map<String, String> heard,
    List<String> collisions,
    @Nullable Map<String, Integer> held,
    @Nullable List<FaultEvent> faults,
    @Nullable List<FaultEvent> missed,
    long @Nullable [] bytes,
    @Nullable List<String> unplanned) {
  public Event.Round toEvent(Graph graph) {
    if (bytes != null && bytes.length != tx.size()) {
      throw new InputException(
          "round " + round + " of the trace does not have a size for each transmission");
    }
    Map<String, Integer> changes = requireNonNullElse(held, Map.of());
    return new Event.Round(
        round,
        numbers(tx.keySet(), graph),
        tx.values().toArray(String[]::new),
        numbers(heard.keySet(), graph),
        numbers(heard.values(), graph),
        numbers(collisions, graph),
        numbers(changes.keySet(), graph),
        changes.values().stream().mapToInt(Integer::intValue).toArray(),
        faults == null ? List.of() : marks(faults, graph),
        missed == null ? null : marks(missed, graph),
        bytes);
  }

  private List<FaultEffect> marks(List<FaultEvent> events, Graph graph) {
    events.forEach(
        event ->
            numbers(
                List.of(event.node(), requireNonNullElse(event.sender(), event.node())), graph));
    return events.stream().map(event -> event.toEffect(graph)).toList();
  }

  private int[] numbers(Collection<String> names, Graph graph) {
    return names.stream()
        .mapToInt(name -> Suggestions.node(graph, name, "round " + round + " of the trace"))
        .toArray();
  }
}
