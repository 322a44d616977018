package dev.radiorig.tools.conform;

import java.util.Set;
import dev.radiorig.lab.link.LinkKind;
import static java.util.Objects.requireNonNull;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LeaseHolder;
import dev.radiorig.link.SerialLink;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.run.twin.Script;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The device that is being tested. A program that has crashed is started again. */
final class DeviceUnderTest {
  private final Lab lab;
  private final String target;
  private Address address;
  private @Nullable String lost;
  private Reply.Info info;
  private String activity = "";

  /** For a device without an instance: whether it had an image when it was last asked. */
  private boolean hadImage;

  private @Nullable String restart;

  DeviceUnderTest(Lab lab, String target) {
    this.lab = lab;
    this.target = target;
    address = lab.locate(target);
    info = greet();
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

  /** What it said of itself when it was last asked. */
  Reply.Info info() {
    return info;
  }

  Optional<SerialLink> serialLine() {
    return lab.serialLineOf(address().device());
  }

  /** How many bytes its link carries in some time, up to a limit. */
  int bytesWithin(Duration time, int limit) {
    try (DeviceProbe probe = new DeviceProbe(lab, address())) {
      return probe.bytesWithin(time, limit);
    }
  }

  void beginCheck(String name) {
    activity = "checking " + name;
    lab.feedback().progress(activity);
  }

  void showProgress(String detail) { lab.feedback().progress(activity + ": " + detail); }

boolean isProgram() { return LinkKind.of(target) == LinkKind.PROGRAM; }

/** Replaces a program by a new process of it. Any other device stays as it is. */
void startAfresh() {
if (isProgram()) {
lab.keepOnly(Set.of());
revive(new LabException("it is started afresh"));
}
}

  /** The {@code samples} are as for {@link ScriptedRun}. It must be {@linkplain #end ended}. */
  ScriptedRun newRun(List<Script> samples) {
    return new ScriptedRun(new DeviceProbe(lab, address()), info, samples);
  }

  /** Does part of a check. A failure gets the last packets, and a crash or a silence is one too. */
  <T> T during(ScriptedRun run, Supplier<T> part) {
    try {
      return part.get();
    } catch (CheckFailure failure) {
      throw failure.withEvidence(run.probe().transcript());
    } catch (LabException e) {
      run.abandon();
      revive(e);
      throw CheckFailure.wrong(String.valueOf(e.getMessage()))
          .withEvidence(run.probe().transcript());
    }
  }

  void end(ScriptedRun run) {
    try (DeviceProbe probe = run.probe()) {
      during(
          run,
          () -> {
            run.close();
            return probe;
          });
    }
  }

  /** Notes a sign that it has lost its state. */
  void noteRestart(String sign) {
    restart = restart == null ? sign : restart;
  }

  /** What shows that it has restarted since this was last asked, if anything does. */
  Optional<String> takeRestart() {
    if (lost == null) {
      ScriptedRun run = newRun(List.of());
      try {
        during(run, () -> lookForRestart(run));
      } finally {
        end(run);
      }
    }
    Optional<String> sign = Optional.ofNullable(restart);
    restart = null;
    return sign;
  }

  private Reply.Info lookForRestart(ScriptedRun run) {
    Reply.Info before = info;
    info = run.info();
    if (!Objects.equals(before.instance(), info.instance())) {
      noteRestart("its instance has changed");
    } else if (info.instance() == null) {
      boolean hasImage = run.ask(new Request.Read()) instanceof Reply.Stored;
      if (hadImage && !hasImage) {
        noteRestart("its image is gone");
      }
      hadImage = hasImage;
    }
    return info;
  }

  /** What it says of itself. One that is absent or busy is a failure of the lab, not of a check. */
  private Reply.Info greet() {
    try (DeviceClient client = lab.client(RunIds.next())) {
      Reply.Info said =
          requireNonNull(
              client
                  .call("connect", List.of(address), any -> new Request.Hello(), Reply.Info.class)
                  .get(address));
      if (said.lease() != null) {
        throw new LabException(
            "connect: device "
                + address
                + " is busy: "
                + LeaseHolder.of(said.lease()).describeHolding());
      }
      return said;
    }
  }

  /** After a check in which it crashed or fell silent. */
  void revive(LabException cause) {
    if (cause.isInterruption()) {
      throw cause;
    }
    try {
      address = lab.locate(target);
      info = greet();
      hadImage = false;
    } catch (LabException e) {
      if (e.isInterruption()) {
        throw e;
      }
      lost = "the device is out of reach since an earlier check";
    }
  }
}
