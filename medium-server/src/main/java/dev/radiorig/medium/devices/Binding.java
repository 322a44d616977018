package dev.radiorig.medium.devices;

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
 */
public record Binding(
    String run,
    Map<Integer, Address> addresses,
    long timeoutMillis,
    boolean takeover,
    @Nullable Map<String, LinkLimits> limits) {

  public Binding(
      String run, Map<Integer, Address> addresses, long timeoutMillis, boolean takeover) {
    this(run, addresses, timeoutMillis, takeover, null);
  }

  public Duration timeout() {
    return Duration.ofMillis(timeoutMillis);
  }

  /** A little less than the time-out, so that a device that gives a call up is still heard. */
  long callMillis() {
    return timeoutMillis - Math.min(1_000, timeoutMillis / 4);
  }

  public Set<String> devices() {
    return addresses.values().stream()
        .map(Address::device)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
