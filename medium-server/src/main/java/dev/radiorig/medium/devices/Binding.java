package dev.radiorig.medium.devices;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Which nodes are on devices, and how those are treated.
 *
 * @param run the id under which the devices are leased and flashed
 * @param addresses by node
 * @param timeoutMillis how long a device may keep a round waiting
 * @param takeover whether a virtual node then takes its place, or the run ends as an error
 */
public record Binding(
    String run, Map<Integer, Address> addresses, long timeoutMillis, boolean takeover) {
  public Set<String> devices() {
    return addresses.values().stream()
        .map(Address::device)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
