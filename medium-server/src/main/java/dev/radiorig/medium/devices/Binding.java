package dev.radiorig.medium.devices;

import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which nodes are on devices, and how those are treated.
 *
 * @param run the id under which the devices are leased and flashed
 * @param addresses by node
 * @param timeoutMillis how long a device may keep a round waiting
 * @param takeover whether a virtual node then takes its place, or the run ends as an error
 * @param limits by device
 * @param timed true if the answers are held to a deadline
 */
public record Binding(
    String run,
    Map<Integer, Address> addresses,
    long timeoutMillis,
    boolean takeover,
    @Nullable Map<String, LinkLimits> limits,
    @Nullable Boolean timed) {

  public Binding(
      String run, Map<Integer, Address> addresses, long timeoutMillis, boolean takeover) {
    this(run, addresses, timeoutMillis, takeover, null, null);
  }

  public Duration timeout() {
    return Duration.ofMillis(timeoutMillis);
  }

  public Binding withTimedAnswers() {
    return new Binding(run, addresses, timeoutMillis, takeover, limits, true);
  }

  /**
   * A call gets a little less than the time-out, so that a device that gives it up is still heard.
   */
  Request.Start start() {
    return new Request.Start(timeoutMillis - Math.min(1_000, timeoutMillis / 4), timed);
  }

  public Set<String> devices() {
    return addresses.values().stream()
        .map(Address::device)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
