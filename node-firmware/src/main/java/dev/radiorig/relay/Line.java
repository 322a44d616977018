package dev.radiorig.relay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.radiorig.json.Json;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Predicate;

/** One line of a packet, read leniently: whatever it lacks is empty, even if it is no JSON. */
record Line(JsonNode envelope) {
  /** The packet, byte for byte, but for the lines that {@code isTaken} takes out of it. */
  static byte[] without(byte[] packet, Predicate<Line> isTaken) {
    ByteArrayOutputStream rest = new ByteArrayOutputStream(packet.length);
    int from = 0;
    for (int to = 1; to <= packet.length; to++) {
      if (to == packet.length || packet[to - 1] == '\n') {
        byte[] line = Arrays.copyOfRange(packet, from, to);
        if (!isTaken.test(read(line))) {
          rest.writeBytes(line);
        }
        from = to;
      }
    }
    return rest.toByteArray();
  }

  private static Line read(byte[] line) {
    try {
      return new Line(Json.MAPPER.readTree(line));
    } catch (IOException | NumberFormatException unreadable) {
      return new Line(MissingNode.getInstance());
    }
  }

  String run() {
    return envelope.path("run").asText();
  }

  JsonNode body() {
    return envelope.path("body");
  }

  boolean isOfType(String type) {
    return body().path("type").asText().equals(type);
  }

  Envelope reply(Reply answer) {
    return Envelope.of(run(), envelope.path("slot").asInt(), envelope.path("seq").asLong(), answer);
  }
}
