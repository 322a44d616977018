package dev.radiorig.medium.radio;

/** What a radio needs to know of the current round's messages. */
public interface OnAir {
  /** Each message is one packet, and like no other. */
  OnAir SINGLE_PACKETS =
      new OnAir() {
        @Override
        public long packets(int sender) {
          return 1;
        }

        @Override
        public Object content(int sender) {
          return sender;
        }
      };

  long packets(int sender);

  /** Equal for two senders if and only if they send the same bits. */
  Object content(int sender);

  /** The chance that a whole message gets through, where each of its packets has this chance. */
  default double survival(int sender, double ofOnePacket) {
    long packets = packets(sender);
    return packets == 1 ? ofOnePacket : StrictMath.pow(ofOnePacket, (double) packets);
  }
}
