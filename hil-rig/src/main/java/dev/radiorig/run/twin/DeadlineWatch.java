package dev.radiorig.run.twin;

import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.support.LabException;
import dev.radiorig.verdict.DeadlineReport;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Notes the devices that answer later than a deadline allows. The start is not a round. */
public final class DeadlineWatch implements Consumer<Event> {

  private final long allowedMicros;
  private final Graph graph;
  private final Map<Integer, Address> devices;
  private final Map<Integer, DeadlineReport.Miss> misses = new LinkedHashMap<>();

  public DeadlineWatch(Duration deadline, Graph graph, Map<Integer, Address> devices) {
    allowedMicros = deadline.toNanos() / 1000;
    this.graph = graph;
    this.devices = devices;
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.DeviceStep step
        && step.round() > 0
        && devices.containsKey(step.node())) {
      if (step.micros() == null) {
        throw new LabException(
            "medium: the server is too old to time the answers for --deadline; update it");
      }
      if (step.micros() > allowedMicros) {
        misses.merge(
            step.node(),
            new DeadlineReport.Miss(
                String.valueOf(devices.get(step.node())),
                graph.name(step.node()),
                step.round(),
                step.micros(),
                1),
            (first, next) ->
                new DeadlineReport.Miss(
                    first.device(),
                    first.node(),
                    first.round(),
                    first.micros(),
                    first.count() + 1));
      }
    }
  }

  public DeadlineReport report() {
    return new DeadlineReport(allowedMicros, List.copyOf(misses.values()));
  }
}
