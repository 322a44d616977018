package example;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.MessageStore;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.node.RandomisedAlgorithm;
import dev.radiorig.node.SplitMix64;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Our rendering of random linear network coding over GF(2), in the spirit of Mixer and not that
 * system. In each round a node transmits by chance, and sends the XOR of a random choice of all
 * that it knows. Any k independent sums give all k messages.
 *
 * <p>A packet is a few sums, and a last byte that says whether the sender still lacks any. A node
 * that has all stays on for as long as it hears of one that does not. The label is a bit for the
 * node that starts, and the crowd: it transmits in one round of so many. The advice is k, the bytes
 * of the longest message, the sums in a packet, and the rounds for which a node stays on.
 */
public final class Rlnc implements RandomisedAlgorithm {
  @Override
  public String name() {
    return "rlnc";
  }

  @Override
  public boolean readsMessages() {
    return true;
  }

  @Override
  public NodeProgram create(NodeSetup setup, SplitMix64 random) {
    setup.label().requireLength(2, 31, "coordinator crowd");
    List<Long> advice = setup.advice();
    if (setup.label().numberFrom(1) < 1
        || advice.size() != 4
        || advice.stream().anyMatch(number -> number < 1 || number > 1 << 20)) {
      throw new IllegalArgumentException(
          "the crowd is at least 1, and the advice is k, a length, the sums and a wait");
    }
    return new Node(setup, random);
  }

  private static final class Node implements NodeProgram {
    private final MessageStore store;
    private final SplitMix64 random;
    private final Sums known;
    private final long crowd;
    private final int sumsPerPacket;
    private final long patienceRounds;
    private boolean awake;

    /** Since it lacked something, or heard of a node that does. */
    private long quietRounds;

    private long roundsToTurn;

    Node(NodeSetup setup, SplitMix64 random) {
      this.random = random;
      store = setup.store();
      awake = setup.label().bit(0);
      crowd = setup.label().numberFrom(1);
      known = new Sums(setup.advice().get(0).intValue(), setup.advice().get(1).intValue(), store);
      sumsPerPacket = setup.advice().get(2).intValue();
      patienceRounds = setup.advice().get(3);
    }

    @Override
    public Action start() {
      store.ownId().ifPresent(known::addOwn);
      return next();
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      pass(awake ? elapsedRounds : 0);
      awake = true;
      byte[] packet = message.data();
      if (packet[packet.length - 1] != 0 || !known.isComplete()) {
        quietRounds = 0;
      }
      for (int at = 0; at + known.sumBytes() < packet.length; at += known.sumBytes()) {
        known.add(BitSet.valueOf(ByteBuffer.wrap(packet, at, known.sumBytes())));
      }
      return next();
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      pass(elapsedRounds);
      return next();
    }

    private void pass(long rounds) {
      roundsToTurn -= rounds;
      quietRounds = known.isComplete() ? quietRounds + rounds : 0;
    }

    private Action next() {
      if (!awake) {
        return Action.listen();
      }
      if (quietRounds >= patienceRounds) {
        return Action.stop();
      }
      // Tosses the coins of all rounds up to its next turn at once.
      if (roundsToTurn <= 0) {
        for (roundsToTurn = 1; Long.remainderUnsigned(random.nextLong(), crowd) != 0; ) {
          roundsToTurn++;
        }
      }
      if (roundsToTurn > 1) {
        return Action.listen(Math.min(roundsToTurn - 1, patienceRounds - quietRounds));
      }
      // When nobody has asked for a while it leaves the air to those who may, and spares its
      // battery.
      return quietRounds > patienceRounds / 2
          ? Action.sleep(1)
          : Action.transmit(Message.raw("sums", packet()));
    }

    private byte[] packet() {
      int count = Math.min(sumsPerPacket, known.rank());
      ByteBuffer packet = ByteBuffer.allocate(count * known.sumBytes() + 1);
      for (int i = 0; i < count; i++) {
        packet.put(Arrays.copyOf(known.draw(random).toByteArray(), known.sumBytes()));
      }
      return packet.put((byte) (known.isComplete() ? 0 : 1)).array();
    }

    @Override
    public MessageSet held() {
      return store.held();
    }
  }
}
