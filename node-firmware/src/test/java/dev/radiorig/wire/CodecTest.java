package dev.radiorig.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.node.SourceMessage;
import dev.radiorig.support.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
  static final List<Body> BODIES =
      List.of(
          new Request.Hello(),
          new Request.Lease("someone", 10),
          new Request.Flash(
              new Image("kb", 1, "01111", new SourceMessage(0, "Küche \"1\"\n😀"), List.of(2L))),
          new Request.Tick(
              Long.MAX_VALUE,
              new WireMessage("data", List.of(Long.MIN_VALUE), List.of(new SourceMessage(3, "")))),
          new Request.Tick(1, null),
          new Request.Configure(new BrokerAccess("ssl://lab:1", "u", "p", "pem")),
          new Reply.Next(4, new WireAction("listen", null, 3L), 1),
          new Reply.Info(
              "a",
              "i",
              "0",
              1,
              Map.of("kb", 1),
              false,
              null,
              new Reply.Holder("r", "h"),
              1024,
              96,
              8,
              List.of("kb"),
              List.of("kb"),
              List.of("kb"),
              "sick",
              new AirReply.Abilities(List.of("nrf-1m"), 251, 8192)),
          new AirRequest.Arm(
              7,
              new AirRequest.Tuning("nrf-1m", 76, null),
              new AirRequest.Slots(247, 3120, 400, 0, 900),
              true,
              1000,
              5,
              List.of("a")),
          new AirReply.Journal(
              3,
              List.of(new JournalEntry(1, 's', 0xffff_ffffL, 0), new JournalEntry(2, 'h', 9, -60))),
          new Reply.Refused(true, "lost", ""),
          new Reply.Holding(List.of()));

  @Test
  void envelopesSurviveAPacket() throws WireException {
    List<Envelope> envelopes = BODIES.stream().map(body -> Envelope.of("run", 2, 9, body)).toList();
    assertThat(Codec.decode(Codec.pack(envelopes).get(0))).isEqualTo(envelopes);
  }

  @Test
  void aBatchIsSplitAtTheSizeLimit() throws WireException {
    Envelope large =
        Envelope.unasked(new Reply.Holding(List.of(new SourceMessage(0, "x".repeat(400_000)))));
    List<byte[]> packets = Codec.pack(Collections.nCopies(5, large));
    assertThat(packets).hasSize(3);
    assertThat(Codec.decode(packets.get(1))).containsExactly(large, large);
  }

  @Test
  void keysOfALaterReleaseAreIgnored() throws WireException {
    assertThat(
            Codec.decode(
                "{\"v\":1,\"run\":\"r\",\"slot\":0,\"seq\":1,\"new\":[1],\"body\":{\"new\":2,\"type\":\"ok\"}}"
                    .getBytes(UTF_8)))
        .containsExactly(Envelope.of("r", 0, 1, new Reply.Ok()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                                   | expected a JSON object
          null                                                                 | expected a JSON object
          {"v":2,"anything":true}                                              | protocol version 2
          {"v":1,"slot":0,"seq":1,"body":{"type":"ok"}}                        | 'run' needs a value
          {"v":1,"run":"r","slot":0,"body":{"type":"ok"}}                      | 'seq' needs a value
          {"v":1,"run":"r","slot":0,"seq":1,"body":{"type":"dance"}}           | unknown type 'dance'
          {"v":1,"run":"r","slot":0,"seq":1.5,"body":{"type":"ok"}}            | a whole number for 'seq'
          {"v":1,"run":"r","slot":0,"seq":1,"body":{"type":"holding","messages":[null]}} | needs a value
          {"v":1,"run":"r","slot":0,"seq":1,"body":{"type":"action","round":1,"held":0,"action":{"do":"listen","rounds":0}}} | at least 1 round
          """)
  void aRejectionNamesItsCause(String packet, String cause) {
    assertThatThrownBy(() -> Codec.decode(packet.getBytes(UTF_8)))
        .isInstanceOf(WireException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void anOversizedPacketIsRejectedUnread() {
    assertThatThrownBy(() -> Codec.decode(new byte[Codec.MAX_PACKET_BYTES + 1]))
        .hasMessageContaining("above the limit");
  }

  @Property(seed = "1", tries = 3_000)
  void damageGivesAMessageOrACleanRejection(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] packet =
        Codec.encode(Envelope.of("run", 0, 1, BODIES.get(random.nextInt(BODIES.size()))));
    byte[] symbols = "{}[]\":,-0123456789.en\\ \0ü".getBytes(UTF_8);
    for (int i = random.nextInt(3); i >= 0; i--) {
      packet[random.nextInt(packet.length)] = symbols[random.nextInt(symbols.length)];
    }
    DecoderFuzzer.fuzzerTestOneInput(
        random.nextInt(5) == 0 ? Arrays.copyOf(packet, random.nextInt(packet.length)) : packet);
  }

  @Property(seed = "2")
  void anyBytesGiveAMessageOrACleanRejection(@ForAll byte[] bytes) {
    DecoderFuzzer.fuzzerTestOneInput(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "+", "#", "a/b", "../x", "a b", "$SYS", "-x", "a.b"})
  void noIdCanBecomeAWildcardOrALevel(String id) {
    assertThatThrownBy(() -> Topics.DEVICE.in(id)).isInstanceOf(InputException.class);
  }

  @Test
  void aBrokerAddressNeverShowsAPassword() {
    assertThat(new BrokerAccess("mqtts://lab", "pi", "hunter2", null))
        .hasToString("ssl://lab:8883");
    assertThatThrownBy(() -> BrokerAccess.anonymous("tcp://pi:hunter2@lab"))
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void theLogOfAConfigureRequestHasNoPassword() {
    Request request = new Request.Configure(new BrokerAccess("ssl://lab", "pi", "secret", null));
    assertThat(Envelope.of("r", 0, 1, request).describe())
        .contains("ssl://lab")
        .doesNotContain("secret");
  }
}
