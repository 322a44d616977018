package dev.radiorig.node;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What goes on the air: a kind, some numbers, and any source messages. Immutable. */
public final class Message {
  private static final int MAX_KIND_LENGTH = 32;

  private final String kind;
  private final long[] values;
  private final MessageSet payload;

  private Message(String kind, long[] values, MessageSet payload) {
    if (kind.isEmpty() || kind.length() > MAX_KIND_LENGTH) {
      throw new IllegalArgumentException(
          "a message's kind has 1 to " + MAX_KIND_LENGTH + " characters");
    }
    this.kind = kind;
    this.values = values.clone();
    this.payload = requireNonNull(payload, "payload");
  }

  /** A message that carries no source messages. */
  public static Message of(String kind, long... values) {
    return new Message(kind, values, MessageSet.empty());
  }

  public static Message of(String kind, MessageSet payload, long... values) {
    return new Message(kind, values, payload);
  }

  /** The word under which the message appears in traces. */
  public String kind() {
    return kind;
  }

  public boolean is(String otherKind) {
    return kind.equals(otherKind);
  }

  public int valueCount() {
    return values.length;
  }

  /**
   * The number at an index, or 0 past the last, so that a short message from a faulty peer does no
   * harm.
   */
  public long value(int index) {
    return index < values.length ? values[index] : 0;
  }

  public MessageSet payload() {
    return payload;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message that
        && kind.equals(that.kind)
        && Arrays.equals(values, that.values)
        && payload.equals(that.payload);
  }

  @Override
  public int hashCode() {
    return 31 * kind.hashCode() + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return kind
        + (values.length == 0 ? "" : " " + Arrays.toString(values))
        + (payload.isEmpty() ? "" : " with " + payload);
  }
}
