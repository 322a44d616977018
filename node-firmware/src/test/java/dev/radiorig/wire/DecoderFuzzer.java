package dev.radiorig.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.radiorig.node.SourceTable;
import java.util.List;

/**
 * The Jazzer target: any bytes give messages that survive another round trip, or a clean rejection.
 */
public final class DecoderFuzzer {
  private DecoderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    decode(bytes);
    PacketAssembler assembler = new PacketAssembler();
    for (SerialFrame frame : new FrameScanner().feed(bytes, bytes.length)) {
      byte[] again = frame.encode();
      assertThat(new FrameScanner().feed(again, again.length))
          .singleElement()
          .usingRecursiveComparison()
          .isEqualTo(frame);
      assembler.add(frame).ifPresent(DecoderFuzzer::decode);
    }
  }

  private static void decode(byte[] packet) {
    List<Envelope> envelopes;
    try {
      envelopes = Codec.decode(packet);
    } catch (WireException rejection) {
      assertThat(rejection.getMessage()).isNotBlank().doesNotContain("\n");
      return;
    }
    for (Envelope envelope : envelopes) {
      assertThatCode(
              () -> assertThat(Codec.decode(Codec.encode(envelope))).containsExactly(envelope))
          .doesNotThrowAnyException();
      if (envelope.body() instanceof Reply.Next next) {
        assertThat(next.action().toAction(new SourceTable(List.of()))).isNotNull();
      }
    }
  }
}
