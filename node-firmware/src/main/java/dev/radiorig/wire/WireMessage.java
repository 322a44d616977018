package dev.radiorig.wire;

import dev.radiorig.node.Message;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Message} as a link carries it, with the real source messages.
 *
 * @param data raw bytes in base64, in place of values and payload
 */
public record WireMessage(
    String kind, List<Long> values, List<SourceMessage> payload, @Nullable String data) {
  public WireMessage {
    Message.of(kind); // Rejects a kind that no program could have sent.
    if (data != null && !(values.isEmpty() && payload.isEmpty())) {
      throw new IllegalArgumentException("a message with data has empty values and payload");
    }
    data = data == null ? null : encode(decode(data));
  }

  public WireMessage(String kind, List<Long> values, List<SourceMessage> payload) {
    this(kind, values, payload, null);
  }

  public static WireMessage of(Message message, SourceTable table) {
    List<Long> values = new ArrayList<>(message.valueCount());
    for (int i = 0; i < message.valueCount(); i++) {
      values.add(message.value(i));
    }
    return new WireMessage(
        message.kind(),
        values,
        table.open(message.payload()),
        message.isRaw() ? encode(message.data()) : null);
  }

  public Message toMessage(SourceTable table) {
    return data != null
        ? Message.raw(kind, decode(data))
        : Message.of(
            kind, table.pack(payload), values.stream().mapToLong(Long::longValue).toArray());
  }

  private static String encode(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  private static byte[] decode(String base64) {
    try {
      return Base64.getDecoder().decode(base64);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("a message's data must be base64, without line breaks");
    }
  }

  // Raw bytes have neither values nor payload, so these change only other messages.

  public WireMessage withKind(String other) {
    return data != null ? this : new WireMessage(other, values, payload);
  }

  public WireMessage withValues(List<Long> others) {
    return data != null ? this : new WireMessage(kind, others, payload);
  }

  public WireMessage withPayload(List<SourceMessage> others) {
    return data != null ? this : new WireMessage(kind, values, others);
  }
}
