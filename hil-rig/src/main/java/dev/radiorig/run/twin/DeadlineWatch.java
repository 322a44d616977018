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
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Notes the devices that answer later than a deadline allows. The start is not a round. A device
 * that says how long its algorithm took is held to that, and any other to the time that its answer
 * took.
 */
public final class DeadlineWatch implements Consumer<Event> {

  private final long allowedMicros;
  private final Graph graph;
  private final Map<Integer, Address> devices;
  private final Map<Integer, DeadlineReport.Miss> misses = new LinkedHashMap<>();
  private final Set<String> selfTimed = new TreeSet<>();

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
      long micros = microsOf(step);
      if (micros > allowedMicros) {
        noteMiss(step.node(), step.round(), micros);
      }
    } else if (event instanceof Event.Takeover takeover && devices.containsKey(takeover.node())) {
      noteMiss(takeover.node(), takeover.round(), null);
    }
  }

  private long microsOf(Event.DeviceStep step) {
    if (step.micros() == null) {
      throw new LabException(
          "medium: the server is too old to time the answers for --deadline; update it");
    }
    // A time below zero comes from a clock that has wrapped, and proves nothing.
    if (step.ownMicros() == null || step.ownMicros() < 0) {
      return step.micros();
    }
    selfTimed.add(String.valueOf(devices.get(step.node())));
    return step.ownMicros();
  }

  private void noteMiss(int node, long round, @Nullable Long micros) {
    misses.merge(
        node,
        new DeadlineReport.Miss(
            String.valueOf(devices.get(node)), graph.name(node), round, micros, 1),
        (first, next) -> first.andAnother());
  }

  public DeadlineReport report() {
    return new DeadlineReport(
        allowedMicros,
        List.copyOf(misses.values()),
        selfTimed.isEmpty() ? null : List.copyOf(selfTimed));
  }
}
