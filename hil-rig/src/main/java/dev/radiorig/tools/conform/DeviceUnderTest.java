package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNull;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LeaseHolder;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The device that is being tested. A program that has crashed is started again. */
final class DeviceUnderTest {
  private final Lab lab;
  private final String target;
  private Address address;
  private @Nullable String lost;

  DeviceUnderTest(Lab lab, String target) {
    this.lab = lab;
    this.target = target;
    address = lab.locate(target);
  }

  Lab lab() {
    return lab;
  }

  String target() {
    return target;
  }

  Address address() {
    if (lost != null) {
      throw CheckFailure.skipped(lost);
    }
    return address;
  }

  /** What it says of itself. One that is absent or busy is a failure of the lab, not of a check. */
  Reply.Info greet() {
    try (DeviceClient client = lab.client(RunIds.next())) {
      Reply.Info info =
          requireNonNull(
              client
                  .call("connect", List.of(address), any -> new Request.Hello(), Reply.Info.class)
                  .get(address));
      if (info.lease() != null) {
        throw new LabException(
            "connect: device "
                + address
                + " is busy: "
                + LeaseHolder.of(info.lease()).describeHolding());
      }
      return info;
    }
  }

  /** After a check in which it crashed or fell silent. */
  void revive() {
    try {
      address = lab.locate(target);
      greet();
    } catch (LabException e) {
      if (e.isInterruption()) {
        throw e;
      }
      lost = "the device is out of reach since an earlier check";
    }
  }
}
