package dev.radiorig.medium.rounds;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Hashing;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;

/**
 * A hash of everything that went on the air and of how each node ended. Nodes enter by name, and
 * the events of a round as a sum, so their order does not matter.
 *
 * <p>Users compare digests across releases: what is hashed here must not change.
 */
final class ExecutionDigest {
  private static final long RECEPTION = 1;
  private static final long COLLISION = 2;

  private final MessageDigest sha = Hashing.sha256();
  private final ByteBuffer pending = ByteBuffer.allocate(4096);
  private final long[] keys;
  private final SourceTable table;
  private final int sources;
  private final boolean readsMessages;
  private long sum;

  ExecutionDigest(Graph graph, SourceTable table, boolean readsMessages) {
    this.table = table;
    this.readsMessages = readsMessages;
    sources = table.size();
    keys = graph.names().stream().mapToLong(Hashing::of).toArray();
    table.messages().forEach(source -> append(source.id(), Hashing.of(source.text())));
  }

  void transmission(int node, Message message) {
    long hash = Hashing.combine(keys[node], message.kind().hashCode());
    for (int i = 0; i < message.valueCount(); i++) {
      hash = Hashing.combine(hash, message.value(i));
    }
    for (int i = 0; i < message.dataLength(); i++) {
      hash = Hashing.combine(hash, message.dataAt(i));
    }
    sum += Hashing.combine(hash, fingerprint(message.payload()));
  }

  void reception(int listener, int sender) {
    sum += Hashing.combine(keys[listener] + RECEPTION, keys[sender]);
  }

  void collision(int listener) {
    sum += Hashing.combine(keys[listener], COLLISION);
  }

  void endRound(long round) {
    append(round, sum);
    sum = 0;
  }

  /** The digest, after each node's last round and holding. */
  String finish(long[] stoppedRound, List<MessageSet> holdings) {
    long ends = 0;
    for (int node = 0; node < holdings.size(); node++) {
      ends +=
          Hashing.combine(
              Hashing.combine(keys[node], stoppedRound[node]), fingerprint(holdings.get(node)));
    }
    append(0, ends);
    sha.update(pending.flip());
    return HexFormat.of().formatHex(sha.digest(), 0, 16);
  }

  /**
   * Wrong bytes that a node has recovered enter the table sooner if it is virtual than if it is on
   * a device, so they count by their id and not by their position.
   */
  private long fingerprint(MessageSet set) {
    if (!readsMessages || set.isEmpty() || table.size() == sources) {
      return table.fingerprint(set);
    }
    BitSet genuine = table.positions(set);
    BitSet wrong = (BitSet) genuine.clone();
    genuine.clear(sources, Integer.MAX_VALUE);
    wrong.clear(0, sources);
    return table.fingerprint(table.at(genuine))
        + table.open(table.at(wrong)).stream()
            .mapToLong(message -> Hashing.combine(0, message.id()))
            .sum();
  }

  private void append(long first, long second) {
    if (!pending.hasRemaining()) {
      sha.update(pending.flip());
      pending.clear();
    }
    pending.putLong(first).putLong(second);
  }
}
