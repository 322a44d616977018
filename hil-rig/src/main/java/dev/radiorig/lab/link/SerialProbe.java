package dev.radiorig.lab.link;

import dev.radiorig.link.Link;
import dev.radiorig.link.SerialLink;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.FrameScanner;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One serial port: it is opened, asked who is there, and then carries that device's packets. It
 * keeps what is known of why nobody answers. Thread-safe.
 */
final class SerialProbe implements FrameScanner.Leftovers {
  /** Decides on a device that has answered the greeting. */
  interface Doorkeeper {
    void onAnswer(SerialProbe probe, Link link, Reply.Info info);
  }

  private final String path;
  private final int baud;
  private final Switchboard switchboard;
  private final Doorkeeper doorkeeper;

  /**
   * A reply to an earlier session's greeting, still in the port's buffer, must not pass for an
   * answer.
   */
  private final Envelope greeting = Envelope.of(RunIds.next(), 0, 1, new Request.Hello());

  private volatile @Nullable SerialLink link;
  private volatile @Nullable String device;
  private volatile @Nullable String problem;

  /** Noise may cause this too, so it is mentioned only if the device never answers. */
  private volatile @Nullable String lastDamage;

  SerialProbe(String path, int baud, Switchboard switchboard, Doorkeeper doorkeeper) {
    this.path = path;
    this.baud = baud;
    this.switchboard = switchboard;
    this.doorkeeper = doorkeeper;
  }

  String path() {
    return path;
  }

  Optional<String> device() {
    return Optional.ofNullable(device);
  }

  /** Why the port cannot be used. */
  Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  Optional<SerialLink> link() {
    return Optional.ofNullable(link);
  }

  /**
   * Opens the port if need be, under any of its names, and greets it until a device is admitted.
   */
  void ask(String name) {
    try {
      SerialLink open = link;
      if (open == null) {
        open = SerialLink.open(name, baud, SerialLink.End.RIG, this::receive, this);
        link = open;
        problem = null;
      }
      if (device == null) {
        open.send(List.of(greeting));
      }
    } catch (LabException e) {
      problem = e.getMessage();
    }
  }

  private void receive(Link from, byte[] packet) {
    String sender = device;
    if (sender != null) {
      switchboard.receive(sender, packet);
      return;
    }
    try {
      Envelope reply = Codec.decode(packet).get(0);
      if (reply.run().equals(greeting.run())
          && reply.body() instanceof Reply.Info info
          && Topics.isId(info.id())) {
        doorkeeper.onAnswer(this, from, info);
      }
    } catch (WireException e) {
      problem = "the device on " + path + " sent " + e.getMessage();
    }
  }

  void admit(String id) {
    device = id;
    problem = null;
  }

  void turnAway(String why) {
    problem = why;
  }

  void noticeUnplugged() {
    if (link().filter(open -> !open.isOpen()).isPresent()) {
      device()
          .ifPresent(
              id ->
                  switchboard.deliver(
                      new Inbound.LinkChange(
                          id, false, "its serial port " + path + " was unplugged")));
      letGo();
    }
  }

  /** Forgets the device, and returns the link for the caller to close. */
  Optional<SerialLink> letGo() {
    Optional<SerialLink> open = link();
    link = null;
    device = null;
    return open;
  }

  @Override
  public void onText(String line) {
    device().ifPresent(id -> switchboard.deliver(new Inbound.ConsoleLine(id, line)));
  }

  @Override
  public void onDamagedFrame(String damage) {
    lastDamage = damage;
    device().ifPresent(id -> switchboard.deliver(new Inbound.Garbage(id, damage)));
  }

  /** A rule of the line that the device has been seen to break. */
  Optional<String> breach() {
    return link()
        .filter(open -> !open.hasBeenAcknowledged())
        .map(open -> "it sends frames, but has acknowledged none of the rig's");
  }

  /** Why no device has answered, as far as can be told. */
  String explainSilence() {
    if (lastDamage != null) {
      return "the device on " + path + " sent no intact answer, but " + lastDamage + ".";
    }
    return "no device answers on "
        + path
        + "; is the firmware running there with --serial, at "
        + baud
        + " baud?";
  }
}
