package dev.radiorig.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import dev.radiorig.json.Json;
import dev.radiorig.json.JsonProblems;
import dev.radiorig.support.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Envelopes to packets and back. A packet is one MQTT payload or serial message: envelopes as JSON,
 * one to a line.
 */
public final class Codec {
  public static final int MAX_PACKET_BYTES = 1 << 20;

  private static final ObjectReader READER = Json.MAPPER.readerFor(Envelope.class);
  private static final ObjectWriter WRITER = Json.MAPPER.writerFor(Envelope.class);

  private Codec() {}

  public static byte[] encode(Envelope envelope) {
    try {
      return WRITER.writeValueAsBytes(envelope);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("cannot encode " + envelope.body().getClass(), e);
    }
  }

  /**
   * As few packets as the size limit allows. An envelope above the limit goes alone, for the
   * receiver to reject.
   */
  public static List<byte[]> pack(List<Envelope> envelopes) {
    return pack(envelopes, MAX_PACKET_BYTES);
  }

  /** The same for a receiver with a smaller limit. */
  public static List<byte[]> pack(List<Envelope> envelopes, int maxBytes) {
    if (envelopes.size() == 1) {
      return List.of(encode(envelopes.get(0)));
    }
    List<byte[]> packets = new ArrayList<>();
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    for (Envelope envelope : envelopes) {
      byte[] line = encode(envelope);
      if (packet.size() > 0 && packet.size() + 1 + line.length > maxBytes) {
        packets.add(packet.toByteArray());
        packet.reset();
      }
      if (packet.size() > 0) {
        packet.write('\n');
      }
      packet.writeBytes(line);
    }
    if (packet.size() > 0) {
      packets.add(packet.toByteArray());
    }
    return packets;
  }

  public static List<Envelope> decode(byte[] packet) throws WireException {
    if (packet.length > MAX_PACKET_BYTES) {
      throw new WireException(
          "a packet of "
              + Text.count(packet.length, "byte")
              + ", above the limit of "
              + Text.number(MAX_PACKET_BYTES));
    }
    List<Envelope> envelopes = new ArrayList<>(1);
    try (JsonParser parser = READER.createParser(packet)) {
      for (JsonToken token = parser.nextToken();
          token != null || envelopes.isEmpty();
          token = parser.nextToken()) {
        if (token != JsonToken.START_OBJECT) {
          throw new WireException("garbage: expected a JSON object");
        }
        Envelope envelope = READER.readValue(parser);
        requireVersion(envelope.v());
        envelopes.add(envelope);
      }
    } catch (IOException e) {
      // Another version may have another shape, and then that is the cause to name.
      requireVersion(claimedVersion(packet));
      throw new WireException("garbage: " + JsonProblems.explain(e));
    }
    return envelopes;
  }

  private static int claimedVersion(byte[] packet) {
    try {
      return Json.MAPPER.readTree(packet).path("v").asInt(Envelope.VERSION);
    } catch (IOException | NumberFormatException e) {
      return Envelope.VERSION;
    }
  }

  private static void requireVersion(int version) throws WireException {
    if (version != Envelope.VERSION) {
      throw new WireException(
          "protocol version " + version + ", where this release speaks " + Envelope.VERSION);
    }
  }
}
