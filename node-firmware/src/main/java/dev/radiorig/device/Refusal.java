package dev.radiorig.device;

import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;

/** Ends a request with a {@link Reply.Refused}. */
final class Refusal extends RuntimeException {
  private final String code;

  Refusal(String code, String detail) {
    super(detail, null, false, false);
    this.code = code;
  }

  Reply toReply(Request request) {
    return new Reply.Refused(
        request instanceof Request.Chained, code, String.valueOf(getMessage()));
  }
}
