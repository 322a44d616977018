package dev.radiorig.lab.link;

import static java.util.Objects.requireNonNull;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.LinkLimits;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Lets a medium server reach devices that only this process has a link to, by speaking for them on
 * the broker. It does so under other ids, since such a device may be on the broker itself as well,
 * and another rig's programs have the same names as this one's.
 */
public final class BrokerBridge {
  private final Set<String> devices;
  private final String suffix;

  /** The bridge lasts as long as the connection. */
  public BrokerBridge(
      String run, Set<String> devices, Switchboard switchboard, MqttConnection broker) {
    this.devices = devices;
    suffix = "_via_" + run.substring(run.lastIndexOf('-') + 1);
    broker.subscribe(
        devices.stream().map(this::aliasOf).map(Topics.DEVICE::in).toList(),
        (topic, packet) -> switchboard.send(ownIds(Topics.DEVICE.idIn(topic)), packet));
    switchboard.listen(
        inbound -> {
          if (inbound instanceof Inbound.Mail mail
              && devices.contains(mail.device())
              && mail.envelope().body() instanceof Reply reply
              && reply.answersChain()) {
            broker.link(Topics.DEVICE.out(aliasOf(mail.device()))).send(List.of(mail.envelope()));
          }
        });
  }

  private String aliasOf(String device) {
    return devices.contains(device) && Topics.isId(device + suffix) ? device + suffix : device;
  }

  private String ownIds(String text) {
    return text.replace(suffix, "");
  }

  /** The binding as the medium server must see it. */
  public Binding withAliases(Binding binding) {
    Map<Integer, Address> addresses = new TreeMap<>(binding.addresses());
    addresses.replaceAll((node, address) -> new Address(aliasOf(address.device()), address.slot()));
    Map<String, LinkLimits> limits = new TreeMap<>();
    requireNonNull(binding.limits()).forEach((device, known) -> limits.put(aliasOf(device), known));
    return new Binding(
        binding.run(),
        addresses,
        binding.timeoutMillis(),
        binding.takeover(),
        limits,
        binding.timed());
  }

  /** An event of the server's, with the devices' own ids. */
  public Event withoutAliases(Event event) {
    if (event instanceof Event.Incident incident && incident.device() != null) {
      return new Event.Incident(
          incident.round(), ownIds(incident.device()), incident.kind(), ownIds(incident.detail()));
    }
    return event instanceof Event.Waiting waiting
        ? new Event.Waiting(waiting.round(), waiting.devices().stream().map(this::ownIds).toList())
        : event;
  }

  /** The server's outcome, with the devices' own ids. */
  public Outcome withoutAliases(Outcome outcome) {
    return new Outcome(outcome.statistics().renamingDevices(this::ownIds), outcome.holdings());
  }
}
