package dev.radiorig.lab.maintenance;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.DeviceStatus;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Mailbox;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What is done to devices outside any run: telling which board is which, and pointing one at a
 * broker.
 */
public final class DeviceMaintenance {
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
    List<String> devices =
        lab.survey().stream().filter(seen -> seen.info() != null).map(DeviceStatus::id).toList();
    if (devices.isEmpty()) {
      throw new LabException("identify: no device answers");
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
}
