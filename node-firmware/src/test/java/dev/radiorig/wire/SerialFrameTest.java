package dev.radiorig.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SerialFrameTest {
  private static SerialFrame frame(SerialFrame.Kind kind, int packet, int index, String text) {
    return new SerialFrame(true, kind, packet, index, text.getBytes(UTF_8));
  }

  @Property(seed = "1")
  void aFrameIsFoundAfterAnyNoiseInAnyPieces(
      @ForAll byte[] noise,
      @ForAll @Size(max = SerialFrame.MAX_DATA_BYTES) byte[] data,
      @ForAll int packet,
      @ForAll @IntRange(max = 30) int cut) {
    SerialFrame frame = new SerialFrame(false, SerialFrame.Kind.END, packet, 7, data);
    byte[] line = frame.encode();
    FrameScanner scanner = new FrameScanner();
    scanner.feed(noise, noise.length);

    assertThat(scanner.feed(line, cut)).isEmpty();
    assertThat(scanner.feed(Arrays.copyOfRange(line, cut, line.length), line.length - cut))
        .singleElement()
        .usingRecursiveComparison()
        .isEqualTo(frame);
  }

  @Test
  void noFlippedBitOrLostByteGoesUnnoticed() {
    byte[] line = frame(SerialFrame.Kind.END, 5, 0, "flash 0110").encode();
    for (int at = 0; at < line.length; at++) {
      for (int bit = 0; bit < 8; bit++) {
        byte[] damaged = line.clone();
        damaged[at] ^= (byte) (1 << bit);
        assertThat(new FrameScanner().feed(damaged, damaged.length)).isEmpty();
      }
      byte[] shorter =
          new StringBuilder(new String(line, US_ASCII))
              .deleteCharAt(at)
              .toString()
              .getBytes(US_ASCII);
      assertThat(new FrameScanner().feed(shorter, shorter.length)).isEmpty();
    }
  }

  @Test
  void repeatsAreTakenOnceAndAPacketWithAGapNotAtAll() {
    PacketAssembler assembler = new PacketAssembler();
    Stream<SerialFrame> frames =
        Stream.of(
            frame(SerialFrame.Kind.END, 9, 3, "leftover"),
            frame(SerialFrame.Kind.MORE, 1, 0, "a"),
            frame(SerialFrame.Kind.MORE, 1, 0, "a"),
            frame(SerialFrame.Kind.END, 1, 1, "b"),
            frame(SerialFrame.Kind.END, 1, 1, "b"),
            frame(SerialFrame.Kind.MORE, 2, 0, "c"),
            frame(SerialFrame.Kind.END, 2, 2, "e"),
            frame(SerialFrame.Kind.END, 3, 0, "f"));

    assertThat(
            frames
                .flatMap(frame -> assembler.add(frame).stream())
                .map(packet -> new String(packet, UTF_8)))
        .containsExactly("ab", "f");
  }

  @Test
  void whatIsNoFrameIsToldApartAsDamageOrText() {
    List<String> told = new ArrayList<>();
    byte[] bytes =
        "Küche ready\r\n#RR1 D A 0000002a 0000  00000000\n#RR1 D A 2A\n#RR1 R echo\n"
            .getBytes(UTF_8);
    FrameScanner.NoiseListener leftovers =
        new FrameScanner.NoiseListener() {
          @Override
          public void onDamagedFrame(String problem) {
            told.add(problem);
          }

          @Override
          public void onText(String line) {
            told.add("text: " + line);
          }
        };
    assertThat(new FrameScanner(leftovers).feed(bytes, bytes.length)).isEmpty();
    assertThat(told)
        .containsExactly(
            "text: Küche ready",
            "a frame with a wrong CRC: it has 00000000, and its text gives f44f3987",
            "a malformed frame, '#RR1 D A 2A'");
  }
}
