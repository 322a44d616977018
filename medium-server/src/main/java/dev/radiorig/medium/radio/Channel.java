package dev.radiorig.medium.radio;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The one channel: who is listening, and what each listener got in the current round. */
public final class Channel {
  public static final int NOBODY = -1;
  private static final int NOISE = -2;

  /** In place of an interferer. */
  private static final int UNKNOWN_CAUSE = -3;

  /**
   * Why a listener missed a neighbour's message, other than by a collision or an injected fault.
   */
  public enum Cause {
    INTERFERENCE("interference"),
    WEAK_LINK("weak link"),
    /** A board did not hear it, and only the real air knows why. */
    THE_AIR("the air");

    private final String words;

    Cause(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /**
   * Takes a reception that failed. The interferer is {@link #NOBODY} unless the cause is
   * interference.
   */
  public interface MissVisitor {
    void visit(int sender, int listener, Cause cause, int interferer);
  }

  private final Radio radio;
  private final @Nullable InjectedFaults faults;
  private final boolean reportsNoise;

  /** For each node, the neighbour that it hears, or one of the two constants. */
  private final int[] heard;

  /** The nodes that transmit in this round, or are switched off. */
  private final long[] deaf;

  private final IntList listeners = new IntList();
  private final IntList senders = new IntList();
  private final IntList collisions = new IntList();
  private final IntList noisy = new IntList();

  /** Sender, listener and interferer, three by three. */
  private final IntList misses = new IntList();

  /** With {@code reportsNoise}, a listener that is reached and decodes nothing is told so. */
  public Channel(
      int nodeCount, Radio radio, @Nullable InjectedFaults faults, boolean reportsNoise) {
    this.radio = radio;
    this.faults = faults;
    this.reportsNoise = reportsNoise;
    deaf = NodeBits.forNodes(nodeCount);
    heard = new int[nodeCount];
    Arrays.fill(heard, NOBODY);
  }

  /** The paper's radio without faults. */
  public static Channel ideal(Graph graph) {
    return new Channel(graph.size(), new IdealRadio(graph), null, false);
  }

  /** Takes a node off the air. */
  public void switchOff(int node) {
    NodeBits.add(deaf, node);
  }

  public void switchOn(int node) {
    NodeBits.remove(deaf, node);
  }

  /** Plays one round. The results hold until the next. */
  public void resolve(long round, IntList transmitters) {
    forget(listeners);
    forget(noisy);
    senders.clear();
    collisions.clear();
    misses.clear();
    for (int i = 0; i < transmitters.size(); i++) {
      NodeBits.add(deaf, transmitters.get(i));
    }
    radio.resolve(round, transmitters, this);
    for (int i = 0; i < transmitters.size(); i++) {
      NodeBits.remove(deaf, transmitters.get(i));
    }
  }

  private void forget(IntList nodes) {
    for (int i = 0; i < nodes.size(); i++) {
      heard[nodes.get(i)] = NOBODY;
    }
    nodes.clear();
  }

  public boolean isListening(int node) {
    return !NodeBits.contains(deaf, node);
  }

  /** Whether a signal gets to a node. A fault stops only those that the node would listen to. */
  boolean carries(int sender, int node) {
    return faults == null || !isListening(node) || faults.carries(sender, node);
  }

  /** The chance that the injected faults let a packet through. */
  double spares(int sender, int listener) {
    return faults == null ? 1 : 1 - faults.lossOf(sender, listener);
  }

  /** Empties the arrivals into the listeners that one signal reached, and those that more did. */
  void sort(Arrivals arrivals, IntList reachedOnce, IntList reachedMore) {
    reachedOnce.clear();
    reachedMore.clear();
    arrivals.list(deaf, reachedOnce, reachedMore);
    arrivals.clear();
  }

  /** The radio lets a listener decode a message. */
  void deliver(int sender, int listener) {
    if (faults != null && faults.spoils(sender, listener)) {
      disturb(listener);
    } else {
      heard[listener] = sender;
      listeners.add(listener);
      senders.add(sender);
    }
  }

  /** Two or more of a listener's neighbours have reached it, and it decodes none. */
  void collide(int listener) {
    collisions.add(listener);
    disturb(listener);
  }

  /** Something has reached a listener, and it decodes nothing. */
  void disturb(int listener) {
    if (reportsNoise) {
      heard[listener] = NOISE;
      noisy.add(listener);
    }
  }

  /** A link loses a signal that nothing has disturbed. */
  void fade(int sender, int listener) {
    interfere(sender, listener, NOBODY);
  }

  void loseOnTheAir(int sender, int listener) {
    interfere(sender, listener, UNKNOWN_CAUSE);
  }

  /** A signal from beyond the listener's links spoils that of its one transmitting neighbour. */
  void interfere(int sender, int listener, int interferer) {
    misses.add(sender);
    misses.add(listener);
    misses.add(interferer);
  }

  /** The nodes that heard a message. */
  public IntList listeners() {
    return listeners;
  }

  /** Whom each of the {@link #listeners} heard. */
  public IntList senders() {
    return senders;
  }

  /** The listeners that two or more neighbours reached, and that heard none of them. */
  public IntList collisions() {
    return collisions;
  }

  /** The listeners that are told of noise. */
  public IntList noisy() {
    return noisy;
  }

  public boolean hasMisses() {
    return !misses.isEmpty();
  }

  public void forEachMiss(MissVisitor visitor) {
    for (int i = 0; i < misses.size(); i += 3) {
      int interferer = misses.get(i + 2);
      Cause cause =
          switch (interferer) {
            case NOBODY -> Cause.WEAK_LINK;
            case UNKNOWN_CAUSE -> Cause.THE_AIR;
            default -> Cause.INTERFERENCE;
          };
      visitor.visit(misses.get(i), misses.get(i + 1), cause, Math.max(interferer, NOBODY));
    }
  }

  /** The neighbour that a node heard, or {@link #NOBODY}. */
  public int senderTo(int node) {
    return Math.max(heard[node], NOBODY);
  }

  public boolean isNoisy(int node) {
    return heard[node] == NOISE;
  }
}
