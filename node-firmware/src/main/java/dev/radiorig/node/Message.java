package dev.radiorig.node;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What goes on the air: a kind, some numbers and any source messages, or else raw bytes. Immutable.
 */
public final class Message {
  /** The kind under which all raw bytes are heard. */
  public static final String RAW = "raw";

  private static final int MAX_KIND_LENGTH = 32;
  private static final long[] NO_VALUES = {};
  private static final byte[] NO_BYTES = {};

  private final String kind;
  private final long[] values;
  private final MessageSet payload;
  private final byte @Nullable [] data;

  private Message(String kind, long[] values, MessageSet payload, byte @Nullable [] data) {
    if (kind.isEmpty() || kind.length() > MAX_KIND_LENGTH) {
      throw new IllegalArgumentException(
          "a message's kind has 1 to " + MAX_KIND_LENGTH + " characters");
    }
    this.kind = kind;
    this.values = values.length == 0 ? NO_VALUES : values.clone();
    this.payload = requireNonNull(payload, "payload");
    this.data = data;
  }

  /** A message that carries no source messages. */
  public static Message of(String kind, long... values) {
    return new Message(kind, values, MessageSet.empty(), null);
  }

  public static Message of(String kind, MessageSet payload, long... values) {
    return new Message(kind, values, payload, null);
  }

  /**
   * Exactly these bytes, for an algorithm that {@linkplain Algorithm#readsMessages reads messages}.
   * The kind is only a word for the trace: it is not on the air, and listeners get {@link #RAW}.
   */
  public static Message raw(String kind, byte[] data) {
    return new Message(kind, NO_VALUES, MessageSet.empty(), data.clone());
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

  public boolean isRaw() {
    return data != null;
  }

  /** A copy of the raw bytes; none unless it {@link #isRaw}. */
  public byte[] data() {
    return bytes().clone();
  }

  /** A copy of the raw bytes from one index up to another. */
  public byte[] data(int from, int to) {
    Objects.checkFromToIndex(from, to, dataLength());
    return Arrays.copyOfRange(bytes(), from, to);
  }

  public int dataLength() {
    return bytes().length;
  }

  /** One of the raw bytes, without a copy of them all. */
  public byte dataAt(int index) {
    return bytes()[index];
  }

  private byte[] bytes() {
    return data == null ? NO_BYTES : data;
  }

  /** What a listener gets: raw bytes lose their kind, which is not on the air. */
  public Message asHeard() {
    return data == null ? this : new Message(RAW, values, payload, data);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message that
        && kind.equals(that.kind)
        && Arrays.equals(values, that.values)
        && payload.equals(that.payload)
        && Arrays.equals(data, that.data);
  }

  @Override
  public int hashCode() {
    return 31 * kind.hashCode() + Arrays.hashCode(values) + Arrays.hashCode(data);
  }

  @Override
  public String toString() {
    if (data != null) {
      return kind
          + " of "
          + data.length
          + (data.length == 1 ? " byte " : " bytes ")
          + HexFormat.of().formatHex(data);
    }
    return kind
        + (values.length == 0 ? "" : " " + Arrays.toString(values))
        + (payload.isEmpty() ? "" : " with " + payload);
  }
}
