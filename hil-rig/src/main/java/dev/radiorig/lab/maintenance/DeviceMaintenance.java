package dev.radiorig.lab.maintenance;

import static java.util.Objects.requireNonNull;

import dev.radiorig.input.Suggestions;
import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.DeviceStatus;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LeaseHolder;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.lab.process.OneShotCommand;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Mailbox;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What is done to devices outside any run: telling which board is which, pointing one at a broker,
 * resetting it and forgetting it.
 */
public final class DeviceMaintenance {
  private static final Duration GREETING = Duration.ofSeconds(2);

  private final Lab lab;

  public DeviceMaintenance(Lab lab) {
    this.lab = lab;
  }

  /** Makes devices blink, and returns what each says of itself. */
  public Map<Address, Reply.Info> blink(List<String> targets, Duration duration) {
    Collection<Address> devices = targets.stream().distinct().map(lab::locate).toList();
    try (DeviceClient client = lab.client(RunIds.next())) {
      client.call(
          "identify", devices, device -> new Request.Identify(duration.toMillis()), Reply.Ok.class);
      return client.call("identify", devices, device -> new Request.Hello(), Reply.Info.class);
    }
  }

  /** The id of the first device whose button is pressed. */
  public String awaitButton(Feedback feedback) {
    List<DeviceStatus> answering =
        lab.survey().stream().filter(seen -> seen.info() != null).toList();
    if (answering.isEmpty()) {
      throw new LabException("identify: no device answers");
    }
    List<String> devices = answering.stream().map(DeviceStatus::id).toList();
    if (answering.stream().noneMatch(seen -> requireNonNull(seen.info()).gpio())) {
      feedback.notice("no device says that it has GPIO, so there may be no button to press");
    }
    Duration timeout = lab.access().timeout();
    try (Mailbox presses =
        new Mailbox(lab.switchboard(), envelope -> envelope.body() instanceof Reply.Pressed)) {
      feedback.notice("press the button on one of " + Text.some(devices));
      Inbound.Mail press = presses.poll(Deadline.in(timeout));
      if (press == null) {
        throw new LabException(
            "identify: no button was pressed within " + Durations.format(timeout));
      }
      return press.device();
    }
  }

  /** Gives the device on a serial port its broker, which may depend on its id. Returns that id. */
  public String configure(String port, Function<String, BrokerAccess> brokerOf) {
    Address device = lab.locate(LinkKind.SERIAL.target(port));
    Request request = new Request.Configure(brokerOf.apply(device.device()));
    try (DeviceClient client = lab.client(RunIds.next())) {
      client.call("configure", List.of(device), address -> request, Reply.Ok.class);
    }
    return device.device();
  }

  /** Runs a device's reset command, and returns when the device answers again. */
  public void reset(String device, boolean evenIfBusy) {
    String command = lab.access().resets().get(device);
    if (command == null) {
      throw new InputException(
          "no reset command is known for "
              + device
              + "; give a --lab file that has one under 'reset'"
              + Suggestions.hint(device, lab.access().resets().keySet()));
    }
    Address address = lab.locate(device);
    try (DeviceClient client = lab.client(RunIds.next())) {
      Optional<Reply.Info> before = greet(client, address);
      Reply.Holder lease = before.map(Reply.Info::lease).orElse(null);
      if (lease != null && !evenIfBusy) {
        throw new LabException(
            "reset: device "
                + device
                + " is busy: "
                + LeaseHolder.of(lease).describeHolding()
                + "; --force resets it all the same");
      }
      OneShotCommand.run(command)
          .ifPresent(
              problem -> {
                throw new LabException("reset: the command for " + device + " failed: " + problem);
              });
      Reply.Info after =
          requireNonNull(
              client
                  .call("reset", List.of(address), any -> new Request.Hello(), Reply.Info.class)
                  .get(address));
      if (before.map(Reply.Info::instance).equals(Optional.ofNullable(after.instance()))
          && after.instance() != null) {
        lab.feedback()
            .notice(
                device + " shows no sign of having restarted; is its reset command the right one?");
      }
    }
  }

  private static Optional<Reply.Info> greet(DeviceClient client, Address address) {
    return client
        .gather("connect", List.of(address), any -> new Request.Hello(), GREETING)
        .values()
        .stream()
        .map(DeviceClient.Timed::reply)
        .filter(Reply.Info.class::isInstance)
        .map(Reply.Info.class::cast)
        .findFirst();
  }

  /** Has the broker forget devices that are gone for good. */
  public void forget(List<String> devices) {
    Map<String, DeviceStatus> known =
        lab.survey().stream().collect(Collectors.toMap(DeviceStatus::id, Function.identity()));
    for (String device : devices) {
      DeviceStatus seen = known.get(device);
      if (seen == null) {
        throw new InputException(Suggestions.unknown("device", device, known.keySet()));
      }
      if (seen.info() != null) {
        throw new InputException(
            device + " still answers, and would announce itself again; switch it off first");
      }
    }
    devices.forEach(
        device -> lab.broker().connect(true).clearRetained(Topics.DEVICE.presence(device)));
  }
}
