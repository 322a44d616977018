package dev.radiorig.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The source messages of one node, for an algorithm that {@linkplain Algorithm#readsMessages reads
 * messages}. With k sources the ids run from 0 to k - 1, and a message's bytes are its text in
 * UTF-8.
 *
 * <p>The store takes the node's word for what it has recovered. Whether those are the true bytes
 * shows only in the verdict.
 */
public final class MessageStore {
  static final MessageStore LOCKED = new MessageStore(null, MessageSet.empty());

  /** Stands for bytes that are not UTF-8, and so are no source's. */
  private static final String NOT_TEXT = "\ufffd";

  private final @Nullable SourceTable table;
  private final OptionalInt ownId;

  /** The ids whose bytes are those of the table's own messages, which need no copy here. */
  private final BitSet genuine = new BitSet();

  private final Map<Integer, byte[]> others = new HashMap<>();
  private MessageSet held = MessageSet.empty();

  MessageStore(@Nullable SourceTable table, MessageSet own) {
    this.table = table;
    ownId =
        table == null
            ? OptionalInt.empty()
            : table.open(own).stream().mapToInt(SourceMessage::id).findFirst();
    if (table != null) {
      hold(own);
    }
  }

  /** The id of the node's own message, if it is a source. */
  public OptionalInt ownId() {
    unlocked();
    return ownId;
  }

  public boolean has(int id) {
    unlocked();
    return id >= 0 && (genuine.get(id) || (!others.isEmpty() && others.containsKey(id)));
  }

  /** A copy of the bytes of a message that the node holds. */
  public byte[] bytes(int id) {
    if (!has(id)) {
      throw new IllegalArgumentException("the node does not hold message " + id);
    }
    return (genuine.get(id)
            ? requireNonNull(unlocked().original(id)).bytes()
            : requireNonNull(others.get(id)))
        .clone();
  }

  /**
   * Says that the node now holds a message. The first bytes for an id stay.
   *
   * @return whether the id is new
   */
  public boolean hold(int id, byte[] bytes) {
    if (id < 0) {
      throw new IllegalArgumentException("a message's id is 0 or more, not " + id);
    }
    if (has(id)) {
      return false;
    }
    SourceTable.Original original = unlocked().original(id);
    if (original != null && Arrays.equals(original.bytes(), bytes)) {
      genuine.set(id);
      held = held.union(original.alone());
      return true;
    }
    String text = new String(bytes, UTF_8);
    others.put(id, bytes.clone());
    held =
        held.union(
            unlocked()
                .pack(
                    List.of(
                        new SourceMessage(
                            id, Arrays.equals(text.getBytes(UTF_8), bytes) ? text : NOT_TEXT))));
    return true;
  }

  /** Holds each message of a payload that was heard. */
  public void hold(MessageSet payload) {
    unlocked().open(payload).forEach(message -> hold(message.id(), message.text().getBytes(UTF_8)));
  }

  /** What {@link NodeProgram#held} returns. */
  public MessageSet held() {
    unlocked();
    return held;
  }

  private SourceTable unlocked() {
    if (table == null) {
      throw new IllegalStateException(
          "only an algorithm whose readsMessages() is true may open source messages");
    }
    return table;
  }
}
