package dev.radiorig.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Packs source messages into {@link MessageSet}s and opens them again. For the runtime, not for
 * algorithms, and not part of the public API.
 *
 * <p>Only the table that made a set can open it, and sets of two tables do not merge. So a plug-in
 * that makes a table of its own can neither read nor forge a run's messages. A message whose text
 * was altered gets a position of its own, so it never counts as the original.
 */
public final class SourceTable {
  /** A message that the table began with: its bytes, and the set that has only it. */
  record Original(byte[] bytes, MessageSet alone) {}

  private final Object seal = new Object();
  private final List<SourceMessage> messages = new ArrayList<>();
  private final Map<SourceMessage, Integer> positions = new HashMap<>();

  /** By id; filled in when first asked for. */
  private final @Nullable Original[] originals;

  /** A table whose first positions are these messages, in order. */
  public SourceTable(List<SourceMessage> known) {
    known.forEach(this::positionOf);
    originals = new Original[messages.size()];
  }

  /** The message with an id among those that the table began with, if it has that position. */
  @Nullable Original original(int id) {
    if (id >= originals.length) {
      return null;
    }
    Original known = originals[id];
    return known != null ? known : findOriginal(id);
  }

  private synchronized @Nullable Original findOriginal(int id) {
    SourceMessage message = messages.get(id);
    byte[] bytes = message.text().getBytes(UTF_8);
    if (message.id() == id && new String(bytes, UTF_8).equals(message.text())) {
      originals[id] = new Original(bytes, pack(List.of(message)));
    }
    return originals[id];
  }

  public synchronized MessageSet pack(List<SourceMessage> members) {
    if (members.size() == 1) {
      return MessageSet.of(seal, new int[] {positionOf(members.get(0))});
    }
    BitSet present = new BitSet();
    members.forEach(member -> present.set(positionOf(member)));
    return MessageSet.of(seal, present.stream().toArray());
  }

  public synchronized List<SourceMessage> open(MessageSet set) {
    set.requireSeal(seal);
    List<SourceMessage> members = new ArrayList<>(set.size());
    set.forEach(0, position -> members.add(messages.get(position)));
    return members;
  }

  public synchronized int size() {
    return messages.size();
  }

  /** Every message met so far, by position. */
  public synchronized List<SourceMessage> messages() {
    return List.copyOf(messages);
  }

  /** The positions of a set's members. */
  public BitSet positions(MessageSet set) {
    set.requireSeal(seal);
    BitSet present = new BitSet();
    set.forEach(0, present::set);
    return present;
  }

  /** The set with the members at these positions. */
  public MessageSet at(BitSet positions) {
    return MessageSet.of(seal, positions.stream().toArray());
  }

  /**
   * Sums up what a function makes of each word of a set's bit map of positions, and that word's
   * index.
   */
  public long sumOfWords(MessageSet set, LongBinaryOperator ofIndexAndWord) {
    set.requireSeal(seal);
    return set.sumOfWords(0, ofIndexAndWord);
  }

  /** The store of a node that begins with these messages, and may read what it holds. */
  public MessageStore storeOf(MessageSet own) {
    return new MessageStore(this, own);
  }

  /** A hash that is equal for equal sets of one table. */
  public long fingerprint(MessageSet set) {
    set.requireSeal(seal);
    return set.fingerprint();
  }

  private int positionOf(SourceMessage message) {
    Integer position = positions.putIfAbsent(message, messages.size());
    if (position != null) {
      return position;
    }
    messages.add(message);
    return messages.size() - 1;
  }
}
