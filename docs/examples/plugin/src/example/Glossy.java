package example;

import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.MessageStore;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Our rendering of the idea of Glossy and LWB, not those systems: one flood for each message in
 * turn, in the order of their ids. All who have the message send the very same bytes in the same
 * round, so it needs {@code --constructive-interference}.
 *
 * <p>A packet is the number of the round, from which a listener tells the message's id, and then
 * the message. The source of message 0 starts the clock, and the others take it from what they
 * hear. Labels are empty. The advice is the number of sources, the rounds of a flood, and how often
 * a node sends each message.
 */
public final class Glossy implements Algorithm {
  @Override
  public String name() {
    return "glossy";
  }

  @Override
  public boolean readsMessages() {
    return true;
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    List<Long> advice = setup.advice();
    if (advice.size() != 3 || advice.stream().anyMatch(number -> number < 1 || number > 1 << 24)) {
      throw new IllegalArgumentException(
          "the advice is the sources, a flood's rounds and the repeats");
    }
    return new Node(setup.store(), advice.get(0), advice.get(1), advice.get(2));
  }

  /** What a packet spends on the round. */
  static int headerBytes(long lastRound) {
    return (Label.widthOf(lastRound) + 7) / 8;
  }

  private static final class Node implements NodeProgram {
    private final MessageStore store;
    private final long floodRounds;
    private final long lastRound;
    private final long repeats;
    private boolean knowsTime;
    private long now;

    /** The message that it sent last, and how often. */
    private int sending = -1;

    private long sent;

    Node(MessageStore store, long sources, long floodRounds, long repeats) {
      this.store = store;
      this.floodRounds = floodRounds;
      this.repeats = repeats;
      lastRound = sources * floodRounds;
    }

    @Override
    public Action start() {
      knowsTime = store.has(0);
      return next();
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      byte[] packet = message.data();
      int header = headerBytes(lastRound);
      now = new BigInteger(1, packet, 0, header).longValue();
      knowsTime = true;
      store.hold(
          (int) ((now - 1) / floodRounds), Arrays.copyOfRange(packet, header, packet.length));
      return next();
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      now += elapsedRounds;
      return next();
    }

    private Action next() {
      if (!knowsTime) {
        return Action.listen();
      }
      if (now >= lastRound) {
        return Action.stop();
      }
      int id = (int) (now / floodRounds);
      long left = floodRounds - now % floodRounds;
      if (!store.has(id)) {
        return Action.listen(left);
      }
      sent = id == sending ? sent + 1 : 1;
      sending = id;
      return sent > repeats
          ? Action.sleep(left)
          : Action.transmit(Message.raw("flood", packetOf(id)));
    }

    private byte[] packetOf(int id) {
      byte[] message = store.bytes(id);
      ByteBuffer packet =
          ByteBuffer.allocate(Long.BYTES + message.length).putLong(now + 1).put(message);
      return Arrays.copyOfRange(
          packet.array(), Long.BYTES - headerBytes(lastRound), packet.capacity());
    }

    @Override
    public MessageSet held() {
      return store.held();
    }
  }
}
