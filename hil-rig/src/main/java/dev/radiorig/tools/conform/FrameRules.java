package dev.radiorig.tools.conform;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.json.Json;
import dev.radiorig.link.SerialLink;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.support.Deadline;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.SerialFrame;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The rules about the frames of a serial line. */
final class FrameRules {
  static final List<ProtocolRule> ALL =
      List.of(
          rule(
              "frames",
              "it acknowledges each frame, and joins parts of any size",
              FrameRules::parts),
          rule(
              "frame-repeat",
              "a repeated frame is acknowledged again, and taken once",
              FrameRules::repeat),
          rule(
              "frame-damage",
              "damaged frames, echoes and other text are ignored",
              FrameRules::damage),
          rule("frame-gap", "a packet with a gap is acknowledged and dropped", FrameRules::gap),
          rule("frame-numbers", "PACKET has 32 bits, and INDEX more than 8", FrameRules::numbers),
          new ProtocolRule(
              "frame-resend",
              "it sends a frame again until that very frame is acknowledged",
              FrameRules::resendLongReply));

  /** A real line may lose a frame. A bug shows every time. */
  private static final int TRIES = 2;

  private static final int MANY_PARTS = 260;

  private FrameRules() {}

  private static ProtocolRule rule(
      String name, String statement, BiConsumer<ScriptedRun, RawLine> check) {
    return new ProtocolRule(name, statement, run -> onRawLine(run, check));
  }

  private static void onRawLine(ScriptedRun run, BiConsumer<ScriptedRun, RawLine> check) {
    for (int tries = 1; ; tries++) {
      run.probe().repliesTo(Json.text(run.envelope(0, new Request.Beat(1))));
      try (RawLine line = new RawLine(run)) {
        check.accept(run, line);
        return;
      } catch (CheckFailure failure) {
        if (tries == TRIES) {
          throw failure;
        }
      }
    }
  }

  private static void parts(ScriptedRun run, RawLine line) {
    Envelope request = line.request();
    String text = Json.text(request);
    int packet = line.newPacket();
    // Base64 pads each of the first three in another way.
    int[] ends = {0, 1, 3, 6, text.length()};
    for (int index = 0; index + 1 < ends.length; index++) {
      line.deliver(
          RawLine.frame(
              packet,
              index,
              index + 2 == ends.length,
              text.substring(ends[index], ends[index + 1])),
          "part " + index + " of a packet");
    }
    CheckFailure.require(
        line.repliesTo(request) == 1, "it did not answer a packet that came in four parts");
  }

  private static void repeat(ScriptedRun run, RawLine line) {
    Envelope request = line.request();
    String text = Json.text(request);
    int packet = line.newPacket();
    List<String> parts = List.of(text.substring(0, 10), text.substring(10, 20), text.substring(20));
    for (int index = 0; index < parts.size(); index++) {
      SerialFrame frame = RawLine.frame(packet, index, index + 1 == parts.size(), parts.get(index));
      line.deliver(frame, "a frame");
      line.deliver(frame, "the repeat of a frame");
    }
    CheckFailure.require(
        line.repliesTo(request) == 1,
        "it did not answer a packet exactly once whose frames each came twice");
    Envelope single = line.request();
    SerialFrame whole = line.frameOf(single);
    line.deliver(whole, "a frame");
    CheckFailure.require(line.isAnswered(single), "it did not answer");
    line.deliver(whole, "the repeat of a frame");
    CheckFailure.require(
        line.repliesTo(single) == 1, "it took the repeat of a frame for a new packet");
  }

  private static void damage(ScriptedRun run, RawLine line) {
    Map<String, Function<SerialFrame, String>> damages = new LinkedHashMap<>();
    // Each half of the CRC must count.
    damages.put("a frame with a wrong CRC", frame -> withOtherDigit(textOf(frame), 2));
    damages.put(
        "a frame whose CRC is wrong in its high bits", frame -> withOtherDigit(textOf(frame), 9));
    damages.put(
        "a frame without its CRC",
        frame -> textOf(frame).substring(0, textOf(frame).lastIndexOf(' ') + 1) + "\n");
    damages.put(
        "the echo of a frame of its own",
        frame -> textOf(new SerialFrame(false, frame.kind(), frame.packet(), 0, frame.data())));
    damages.forEach(
        (what, damage) -> {
          Envelope request = line.request();
          SerialFrame frame = line.frameOf(request);
          line.write(damage.apply(frame));
          CheckFailure.require(
              line.repliesTo(request) == 0 && !line.wasAcknowledged(frame), "it took " + what);
        });
    Map<String, String> noises = new LinkedHashMap<>();
    noises.put("a prompt", "login: ");
    noises.put("half a frame", "#RR1 R E 0000");
    noises.put("bytes that are not ASCII", "\u00ff\u0000\u0080\r\n");
    noises.put("a line longer than any frame", "#RR1 R E " + "A".repeat(1_200) + "\n");
    noises.forEach(
        (what, noise) -> {
          line.write(noise);
          // A small receive buffer needs a moment to empty.
          Deadline.in(noise.length() > 100 ? line.ackTimeout() : Duration.ZERO).await();
          line.deliver(line.frameOf(line.request()), "the frame after " + what);
          line.repliesTo(line.request());
        });
  }

  private static String textOf(SerialFrame frame) {
    return new String(frame.encode(), US_ASCII);
  }

  private static String withOtherDigit(String text, int fromTheEnd) {
    int at = text.length() - fromTheEnd;
    return text.substring(0, at) + (text.charAt(at) == '0' ? '1' : '0') + text.substring(at + 1);
  }

  private static void gap(ScriptedRun run, RawLine line) {
    for (boolean samePacket : new boolean[] {true, false}) {
      Envelope request = line.request();
      String text = Json.text(request);
      int packet = line.newPacket();
      line.deliver(RawLine.frame(packet, 0, false, text.substring(0, 10)), "a frame");
      line.deliver(
          RawLine.frame(
              samePacket ? packet : line.newPacket(), samePacket ? 2 : 1, true, text.substring(10)),
          "a frame after a gap");
      CheckFailure.require(
          line.repliesTo(request) == 0,
          samePacket
              ? "it joined parts 0 and 2 of a packet"
              : "it joined the parts of two packets");
    }
    Envelope request = line.request();
    line.deliver(RawLine.frame(line.newPacket(), 0, false, "{\"v\":"), "a frame");
    line.deliver(line.frameOf(request), "a frame");
    CheckFailure.require(
        line.repliesTo(request) == 1, "it did not answer a packet that followed an unfinished one");
  }

  private static void numbers(ScriptedRun run, RawLine line) {
    for (int packet : new int[] {1, 0x101, 0x10101, 0x80010101, 0xffffffff, 0}) {
      Envelope request = line.request();
      String what = "the packet numbered " + HexFormat.of().toHexDigits(packet);
      line.deliver(RawLine.frame(packet, 0, true, Json.text(request)), what);
      CheckFailure.require(line.isAnswered(request), "it did not answer " + what);
    }
    if (requireNonNullElse(run.maxPacket(), MANY_PARTS) >= MANY_PARTS) {
      Envelope request = line.request();
      String text = " ".repeat(MANY_PARTS - Json.text(request).length()) + Json.text(request);
      int packet = line.newPacket();
      for (int index = 0; index < MANY_PARTS; index++) {
        line.deliver(
            RawLine.frame(packet, index, index + 1 == MANY_PARTS, text.substring(index, index + 1)),
            "part " + index + " of a packet");
      }
      CheckFailure.require(
          line.repliesTo(request) == 1, "it did not answer a packet in more than 256 parts");
    }
  }

  /** A long image, if the device takes one, makes for a reply in several parts. */
  private static void resendLongReply(ScriptedRun run) {
    Image image =
        run.flash()
            .image()
            .withSource(new SourceMessage(0, "x".repeat(SerialFrame.MAX_DATA_BYTES)));
    Envelope flash = run.envelope(new Request.Flash(image));
    if (Codec.encode(flash).length <= requireNonNullElse(run.maxPacket(), Integer.MAX_VALUE)) {
      run.ask(flash);
    }
    onRawLine(run, FrameRules::resend);
  }

  private static void resend(ScriptedRun run, RawLine line) {
    Envelope read = run.envelope(new Request.Read());
    line.send(line.frameOf(read));
    SerialFrame first = line.nextPart().orElseThrow(() -> CheckFailure.wrong("it did not answer"));
    line.send(
        new SerialFrame(
            true, SerialFrame.Kind.ACK, first.packet() ^ 1 << 16, first.index(), new byte[0]));
    line.send(
        new SerialFrame(
            true, SerialFrame.Kind.ACK, first.packet(), first.index() + 256, new byte[0]));
    SerialFrame again =
        line.nextPart()
            .orElseThrow(
                () ->
                    CheckFailure.wrong(
                        "it did not send a frame again that got only acknowledgements for other"
                            + " frames"));
    CheckFailure.require(
        Arrays.equals(again.encode(), first.encode()),
        "it sent another frame before the one before was acknowledged");
    line.accept(again);
    CheckFailure.require(
        line.isAnswered(read), "it did not finish its reply after the acknowledgement");
    line.send(line.frameOf(line.request()));
    SerialFrame next = line.nextPart().orElseThrow(() -> CheckFailure.wrong("it did not answer"));
    CheckFailure.require(
        next.packet() != first.packet(),
        "it sent an acknowledged frame again, or gave two packets one number");
    int sent = 1;
    while (line.nextPart(line.ackTimeout().multipliedBy(2)).isPresent()) {
      CheckFailure.require(
          ++sent <= 2 * SerialLink.TRIES, "it never gives up on a frame that is not acknowledged");
    }
    line.repliesTo(line.request());
  }
}
