package dev.radiorig.input;

import dev.radiorig.support.InputException;

/**
 * Adds up the heap that a network will take, and refuses it as soon as that is too much. Left to
 * itself, Java collects garbage for minutes before it gives up.
 */
public final class HeapEstimate {
  /** A node's name, and its entries in the tables that build the graph and find its components. */
  public static final int NODE_BYTES = 112;

  /** A link's ends as they are listed, copied and sorted into the graph. */
  public static final int LINK_BYTES = 24;

  public static final int POSITION_BYTES = 40;

  private final String subject;
  private final long heapBytes;
  private double neededBytes;

  public HeapEstimate(String subject) {
    this(subject, Runtime.getRuntime().maxMemory());
  }

  HeapEstimate(String subject, long heapBytes) {
    this.subject = subject;
    this.heapBytes = heapBytes;
  }

  /** Counts bytes that are about to be taken. */
  public void add(double bytes) {
    requireRoomFor(bytes);
    neededBytes += bytes;
  }

  /** Refuses now what would be refused once so many more bytes had been counted. */
  public void requireRoomFor(double bytes) {
    if (neededBytes + bytes > heapBytes) {
      throw new InputException(
          subject
              + " needs more than the "
              + (heapBytes >> 20)
              + " MiB of heap that Java was given; raise it, as in RADIORIG_JAVA_OPTS=-Xmx8g");
    }
  }
}
