package dev.radiorig.relay;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.json.Json;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.SerialFrame;

/** A board's {@code info}, with all its keys, known or not. */
record BoardInfo(JsonNode body) {
  String id() {
    return body.path("id").asText();
  }

  /** The run that holds the lease; empty if none does. */
  String leasedTo() {
    return body.path("lease").path("run").asText();
  }

  int maxPacket() {
    return body.path("maxPacket").asInt(Codec.MAX_PACKET_BYTES);
  }

  int maxPart() {
    int declared = body.path("maxPart").asInt(SerialFrame.MAX_DATA_BYTES);
    return Math.max(Reply.Info.MIN_PART_BYTES, Math.min(declared, SerialFrame.MAX_DATA_BYTES));
  }

  byte[] asPresence() {
    return Json.bytes(
        Json.MAPPER
            .createObjectNode()
            .put("v", Envelope.VERSION)
            .put("run", Envelope.NO_RUN)
            .put("slot", 0)
            .put("seq", 0)
            .set("body", body));
  }
}
