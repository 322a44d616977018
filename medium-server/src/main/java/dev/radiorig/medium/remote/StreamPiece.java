package dev.radiorig.medium.remote;

import dev.radiorig.json.Json;
import dev.radiorig.wire.Envelope;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One turn of the conversation between the rig and a medium server. The rig asks and the server
 * answers, each with the next piece of its text. A request that is repeated gets the same answer,
 * so both texts arrive whole whatever the broker does.
 *
 * @param server the instance of the server that answered the first request; any other stays out of
 *     it
 * @param text the next piece, possibly empty; absent when the rig hangs up
 */
record StreamPiece(int v, String run, long seq, @Nullable String server, @Nullable String text) {
  /** Even with every character escaped, a piece stays within a packet. */
  static final int MAX_CHARS = 150_000;

  static StreamPiece of(String run, long seq, @Nullable String server, @Nullable String text) {
    return new StreamPiece(Envelope.VERSION, run, seq, server, text);
  }

  static Optional<StreamPiece> decode(byte[] packet) {
    try {
      return Optional.ofNullable(Json.MAPPER.readValue(packet, StreamPiece.class))
          .filter(piece -> piece.v() == Envelope.VERSION);
    } catch (IOException notOurs) {
      return Optional.empty();
    }
  }

  /** Removes the next piece from a text, without splitting a surrogate pair. */
  static String takePiece(StringBuilder text) {
    int end = Math.min(text.length(), MAX_CHARS);
    end -= end < text.length() && Character.isHighSurrogate(text.charAt(end - 1)) ? 1 : 0;
    String piece = text.substring(0, end);
    text.delete(0, end);
    return piece;
  }
}
