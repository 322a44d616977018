package dev.radiorig.wire;

import dev.radiorig.node.Message;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import java.util.ArrayList;
import java.util.List;

/** A {@link Message} as a link carries it, with the real source messages. */
public record WireMessage(String kind, List<Long> values, List<SourceMessage> payload) {
  public WireMessage {
    Message.of(kind); // Rejects a kind that no program could have sent.
  }

  public static WireMessage of(Message message, SourceTable table) {
    List<Long> values = new ArrayList<>(message.valueCount());
    for (int i = 0; i < message.valueCount(); i++) {
      values.add(message.value(i));
    }
    return new WireMessage(message.kind(), values, table.open(message.payload()));
  }

  public Message toMessage(SourceTable table) {
    return Message.of(
        kind, table.pack(payload), values.stream().mapToLong(Long::longValue).toArray());
  }

  public WireMessage withKind(String other) {
    return new WireMessage(other, values, payload);
  }

  public WireMessage withValues(List<Long> others) {
    return new WireMessage(kind, others, payload);
  }

  public WireMessage withPayload(List<SourceMessage> others) {
    return new WireMessage(kind, values, others);
  }
}
