package dev.radiorig.lab.link;

import dev.radiorig.medium.devices.Address;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Devices on the broker, which announce themselves with a retained presence. */
final class BrokerConnector implements Connector {
  private final LinkContext context;
  private final Presences presences;

  BrokerConnector(LinkContext context) {
    this.context = context;
    presences = context.broker().presences();
  }

  @Override
  public List<Address> open(List<String> ids, Duration timeout) {
    return ids.stream().map(Address::parse).toList();
  }

  @Override
  public void reach(Set<String> devices) {
    if (!context.isSerialOnly()) {
      context.switchboard().routeThrough(context.broker().connect(true), devices);
    }
  }

  @Override
  public void search() {
    if (!context.isSerialOnly()) {
      context.broker().connect(true);
    }
  }

  @Override
  public boolean isSettled() {
    return presences.isSettled();
  }

  @Override
  public Set<String> known() {
    return presences.known();
  }

  @Override
  public boolean isPresent(String device) {
    return presences.isOnline(device);
  }

  @Override
  public Optional<String> linkOf(String device) {
    return Optional.of("mqtt");
  }

  @Override
  public Optional<String> explainSilence(String device) {
    return Optional.ofNullable(context.broker().connection()).map(up -> presences.absence(device));
  }

  @Override
  public void close() {}
}
