package example;

import dev.radiorig.node.MessageStore;
import dev.radiorig.node.SplitMix64;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;

/**
 * The sums of messages that a node of {@link Rlnc} knows, kept solved as far as they go. A sum is a
 * bit for each message that is in it, and then the XOR of those messages. Each ends in a set bit,
 * so that it can be shorter than the longest.
 */
final class Sums {
  private final int k;
  private final int messageBytes;
  private final MessageStore store;

  /** By the first message in each, which is in no other. */
  private final Map<Integer, BitSet> rows = new TreeMap<>();

  /** What it has learned and not yet passed on. */
  private final Deque<BitSet> news = new ArrayDeque<>();

  Sums(int k, int messageBytes, MessageStore store) {
    this.k = k;
    this.messageBytes = messageBytes;
    this.store = store;
  }

  static int sumBytes(int k, int messageBytes) {
    return (k + 8 * messageBytes + 1 + 7) / 8;
  }

  int sumBytes() {
    return sumBytes(k, messageBytes);
  }

  int rank() {
    return rows.size();
  }

  boolean isComplete() {
    return rank() == k;
  }

  void addOwn(int id) {
    byte[] message = store.bytes(id);
    if (id >= k || message.length > messageBytes) {
      throw new IllegalArgumentException(
          "the labels were made for fewer sources or shorter messages");
    }
    BitSet sum = new BitSet();
    sum.set(id);
    BitSet.valueOf(message).stream().forEach(bit -> sum.set(k + bit));
    sum.set(k + 8 * message.length);
    add(sum);
  }

  /** Takes a sum, and holds each message that then stands alone. */
  void add(BitSet sum) {
    rows.forEach(
        (first, row) -> {
          if (sum.get(first)) {
            sum.xor(row);
          }
        });
    int first = sum.nextSetBit(0);
    if (first < 0 || first >= k) {
      return;
    }
    rows.values().stream().filter(row -> row.get(first)).forEach(row -> row.xor(sum));
    rows.put(first, sum);
    news.add((BitSet) sum.clone());
    rows.forEach(
        (id, row) -> {
          if (row.nextSetBit(id + 1) >= k && !store.has(id)) {
            store.hold(
                id,
                Arrays.copyOf(
                    row.get(k, row.length() - 1).toByteArray(), (row.length() - 1 - k) / 8));
          }
        });
  }

  /**
   * A random sum that is not empty. Its oldest news always goes into it, since chance would leave
   * that out half the time.
   */
  BitSet draw(SplitMix64 random) {
    BitSet fresh = news.poll();
    BitSet sum = new BitSet();
    while (sum.isEmpty()) {
      rows.values().stream().filter(row -> random.nextLong() < 0).forEachOrdered(sum::xor);
      if (fresh != null && !sum.get(fresh.nextSetBit(0))) {
        sum.xor(rows.get(fresh.nextSetBit(0)));
      }
    }
    return sum;
  }
}
