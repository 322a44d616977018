package dev.radiorig.lab.lease;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.DeviceStatus;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LeaseHolder;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives nodes their devices and leases them: first the named ones, then free ones. */
final class DevicePicker {
  private final Lab lab;
  private final HeldLeases leases;
  private final DeviceNeeds needs;
  private final Map<Integer, Address> addresses = new TreeMap<>();
  private final Map<String, Reply.Info> infos = new TreeMap<>();

  private boolean metBusyDevice;

  DevicePicker(Lab lab, HeldLeases leases, DeviceNeeds needs) {
    this.lab = lab;
    this.leases = leases;
    this.needs = needs;
  }

  Map<Integer, Address> addresses() {
    return addresses;
  }

  /** What the leased devices said of themselves. */
  Map<String, Reply.Info> infos() {
    return infos;
  }

  /** Takes exactly these devices; {@code nodeName} serves the error when one will not do. */
  void take(Map<Integer, Address> wanted, IntFunction<String> nodeName) {
    Map<String, Reply> replies =
        leases.request(wanted.values().stream().map(Address::device).collect(Collectors.toSet()));
    wanted.forEach(
        (node, address) -> {
          String device = address.device();
          Reply reply = requireNonNull(replies.get(device));
          if (reply instanceof Reply.Info info) {
            needs.requireKnownName(device, info);
          }
          admit(device, reply)
              .ifPresent(
                  objection -> {
                    String which =
                        reply instanceof Reply.Refused
                            ? " (node " + nodeName.apply(node) + ") "
                            : " ";
                    throw failure("connect: device " + device + which + objection);
                  });
          int slots = requireNonNull(infos.get(device)).slots();
          if (address.slot() >= slots) {
            throw new LabException(
                "connect: there is no device "
                    + address
                    + ", since "
                    + device
                    + " has "
                    + Text.count(slots, "slot"));
          }
          addresses.put(node, address);
        });
  }

  /** Takes a device on by its answer to a lease, or says why not. */
  private Optional<String> admit(String device, Reply reply) {
    if (!(reply instanceof Reply.Info info)) {
      return Optional.of(DeviceClient.describeUnexpected(reply));
    }
    metBusyDevice |= !leases.isOurs(info);
    Optional<String> objection =
        leases.isOurs(info)
            ? needs.objection(info)
            : Optional.of("is busy: " + describeHolder(info));
    if (objection.isEmpty()) {
      needs.admit(info);
      infos.put(device, info);
    }
    return objection;
  }

  private static String describeHolder(Reply.Info info) {
    Reply.Holder lease = requireNonNullElse(info.lease(), new Reply.Holder("unknown", "nobody"));
    return LeaseHolder.of(lease).describeHolding() + " for run " + Text.excerpt(lease.run(), 80);
  }

  private LabException failure(String message) {
    return metBusyDevice
        ? LabException.busy(message + "; --wait TIME queues for it")
        : new LabException(message);
  }

  /** Takes free devices for all of the {@code needy} nodes, and for as many others as it can. */
  void takeFree(List<Integer> needy, List<Integer> others) {
    Deque<Integer> waiting = new ArrayDeque<>(needy);
    waiting.addAll(others);
    Set<Address> taken = Set.copyOf(addresses.values());
    List<String> skipped = new ArrayList<>();
    for (DeviceStatus seen : lab.survey()) {
      if (waiting.isEmpty() || !lab.access().isInPool(seen.id())) {
        continue;
      }
      Optional<String> objection =
          infos.containsKey(seen.id()) ? Optional.empty() : tryToLease(seen);
      objection.ifPresent(why -> skipped.add(seen.id() + " " + why));
      IntStream.range(0, objection.isPresent() ? 0 : requireNonNull(infos.get(seen.id())).slots())
          .mapToObj(slot -> new Address(seen.id(), slot))
          .filter(address -> !taken.contains(address))
          .limit(waiting.size())
          .forEachOrdered(address -> addresses.put(waiting.remove(), address));
    }
    if (addresses.isEmpty() || !addresses.keySet().containsAll(needy)) {
      throw failure(
          "connect: too few devices are free"
              + (skipped.isEmpty()
                  ? "; 'rig devices' lists them"
                  : ": " + String.join("; ", skipped)));
    }
    skipped.forEach(device -> lab.feedback().notice("not used: " + device));
  }

  private Optional<String> tryToLease(DeviceStatus seen) {
    Reply.Info info = seen.info();
    if (info == null || seen.problem() != null) {
      return Optional.of("(" + seen.problem() + ")");
    }
    if (info.lease() != null) {
      metBusyDevice = true;
      return Optional.of("is held by " + LeaseHolder.of(info.lease()).describe());
    }
    return needs
        .objection(info)
        .or(
            () ->
                admit(
                    seen.id(), requireNonNull(leases.request(List.of(seen.id())).get(seen.id()))));
  }
}
