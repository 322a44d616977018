package dev.radiorig.algorithm.pieces;

import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.MessageStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * One node's side of the exchange. Each of its packets says which messages it holds, and adds as
 * many as fit of those that most of its neighbours lack. What is lost shows in their next bitmaps,
 * and is sent again.
 */
public final class PieceExchange {
  private final PacketLayout layout;
  private final MessageStore store;
  private final Pieces pieces;
  private final LackCounts lacks;
  private final long[] held;
  private final int tableSize;
  private final List<Neighbour> neighbours = new ArrayList<>();

  /** The neighbours' code words in their order, where a search finds them without a detour. */
  private int[] codeWords = new int[8];

  private int heldCount;

  /** In a table of {@code tableSize} neighbours, a new one replaces the one heard longest ago. */
  public PieceExchange(PacketLayout layout, int tableSize, MessageStore store) {
    this.layout = layout;
    this.tableSize = tableSize;
    this.store = store;
    pieces = new Pieces(layout, store);
    lacks = new LackCounts(layout.k());
    held = Bitmaps.forMessages(layout.k());
  }

  /** Takes the node's own message, and refuses one that no packet could carry. */
  public void start() {
    store
        .ownId()
        .ifPresent(
            id -> {
              if (id >= layout.k() || !layout.fits(id, store.bytes(id).length)) {
                throw new IllegalArgumentException(
                    "the labels were made for fewer sources or shorter messages; label the network"
                        + " again");
              }
              Bitmaps.add(held, id);
              heldCount++;
            });
  }

  /**
   * Takes in a packet that the layout admits.
   *
   * @return whether its bitmap differed from the node's own, before that took its messages
   */
  public boolean takeIn(Message packet, int codeWord, long round) {
    Neighbour sender = neighbourWith(codeWord);
    layout.readBitmap(packet, sender.reported);
    sender.hopeOnlyForReported();
    sender.isComplete = Bitmaps.count(sender.reported) == layout.k();
    sender.heardAt = round;
    boolean differs = !Arrays.equals(sender.reported, held);
    heldCount += holdsAll() ? 0 : pieces.unpack(packet, held);
    return differs;
  }

  private Neighbour neighbourWith(int codeWord) {
    int count = neighbours.size();
    for (int place = 0; place < count; place++) {
      if (codeWords[place] == codeWord) {
        return neighbours.get(place);
      }
    }
    Neighbour fresh = new Neighbour(codeWord, layout.k());
    if (count < tableSize) {
      codeWords = count < codeWords.length ? codeWords : Arrays.copyOf(codeWords, 2 * count);
      codeWords[count] = codeWord;
      neighbours.add(fresh);
    } else {
      int oldest =
          neighbours.indexOf(
              Collections.min(neighbours, Comparator.comparingLong(Neighbour::heardAt)));
      codeWords[oldest] = codeWord;
      neighbours.set(oldest, fresh);
    }
    return fresh;
  }

  /**
   * The node's next packet. Among messages that equally many neighbours lack, it goes round from
   * the id {@code first}, so that nodes can be made to send different ones.
   */
  public Message compose(long round, long code, int first) {
    countLacks();
    if (lacks.isEmpty()) {
      neighbours.forEach(Neighbour::hopeOnlyForReported);
      countLacks();
    }
    pieces.begin(round, code, held);
    boolean hasRoom = true;
    while (hasRoom && !lacks.isEmpty()) {
      hasRoom = addAll(lacks.takeHighest(), first);
    }
    return pieces.finish();
  }

  private void countLacks() {
    lacks.clear();
    for (Neighbour neighbour : neighbours) {
      if (!neighbour.isComplete) {
        lacks.count(held, neighbour.hoped);
      }
    }
  }

  private boolean addAll(long[] tied, int first) {
    for (int id = Bitmaps.nextAround(tied, first); id >= 0; id = Bitmaps.nextAround(tied, id)) {
      if (!pieces.add(id)) {
        return false;
      }
      Bitmaps.remove(tied, id);
      for (Neighbour neighbour : neighbours) {
        Bitmaps.add(neighbour.hoped, id);
      }
    }
    return true;
  }

  public int neighbourCount() {
    return neighbours.size();
  }

  public Neighbour neighbour(int index) {
    return neighbours.get(index);
  }

  public MessageSet held() {
    return store.held();
  }

  public boolean holdsAll() {
    return heldCount == layout.k();
  }
}
