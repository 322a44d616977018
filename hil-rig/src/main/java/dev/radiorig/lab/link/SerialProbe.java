package dev.radiorig.lab.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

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
import dev.radiorig.wire.SerialFrame;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One serial port: it is opened, asked who is there, and then carries that device's packets. It
 * keeps what is known of why nobody answers. Thread-safe.
 */
final class SerialProbe implements FrameScanner.NoiseListener {
  /** Decides on a device that has answered the greeting. */
  interface Admission {
    void onAnswer(SerialProbe probe, Link link, Reply.Info info);
  }

  private final String path;
  private final int baud;
  private final Switchboard switchboard;
  private final Admission admission;
  private final PortConsole console;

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

  private volatile boolean hasAnswered;
  private volatile boolean explained;

  SerialProbe(String path, int baud, Switchboard switchboard, Admission admission) {
    this.path = path;
    this.baud = baud;
    this.switchboard = switchboard;
    this.admission = admission;
    console = new PortConsole(path, switchboard);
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

  /** Whether it has a device, or is known to be of no use. */
  boolean isSettled() {
    return device != null || problem != null;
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
      if (!reply.run().equals(greeting.run())) {
        return;
      }
      if (reply.body() instanceof Reply.Info info && Topics.isId(info.id())) {
        hasAnswered = true;
        link()
            .ifPresent(
                open ->
                    open.limitParts(
                        requireNonNullElse(info.maxPart(), SerialFrame.MAX_DATA_BYTES)));
        admission.onAnswer(this, routeOver(from), info);
      } else {
        console.add(reply.describe());
        lastDamage = "a reply that is no 'info' with an id of letters, digits, - and _";
      }
    } catch (WireException e) {
      console.add(new String(packet, UTF_8));
      problem = "the device on " + path + " sent " + e.getMessage();
    }
  }

  private Link routeOver(Link line) {
    return new Link() {
      @Override
      public void send(byte[] packet) {
        line.send(packet);
      }

      @Override
      public Optional<String> explainSilence() {
        Optional<String> cause = line.explainSilence();
        cause.ifPresent(told -> explained = true);
        return cause;
      }
    };
  }

  void admit(String id) {
    console.attributeTo(id);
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
    console.add(line);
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

  /** Why the port has no device, as far as can be told. It is asked in order to tell the user. */
  String explainAbsence() {
    explained = true;
    keepText();
    String words = console.words().asClause();
    if (problem != null) {
      return problem + words;
    }
    String subject = "the device on " + path;
    Optional<String> smallBuffer = link().flatMap(SerialLink::explainSilence);
    if (smallBuffer.isPresent()) {
      return subject + " cannot be greeted: " + smallBuffer.get() + words;
    }
    if (lastDamage != null) {
      return subject + " sent no intact answer, but " + lastDamage + words;
    }
    return console
            .words()
            .quote()
            .map(text -> subject + " writes " + text + ", but no frames")
            .orElse("no device answers on " + path)
        + "; is Radiorig's firmware running there, at "
        + baud
        + " baud? The Java firmware needs --serial for that";
  }

  /** Passes on the text of a device that has not said who it is. */
  void keepText() {
    console.attributeToPort();
  }

  /** What the user should know of this port, and no error has told. */
  Optional<String> untold() {
    if (explained) {
      return Optional.empty();
    }
    if (device != null) {
      return link()
          .flatMap(SerialLink::explainSilence)
          .map(cause -> "device " + device + ": " + cause);
    }
    return !hasAnswered && console.words().quote().isPresent()
        ? Optional.of(explainAbsence())
        : Optional.empty();
  }
}
