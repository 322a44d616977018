package dev.radiorig.wire;

import java.util.zip.CRC32;
import static java.nio.charset.StandardCharsets.UTF_8;
import dev.radiorig.node.SourceMessage;
import java.util.List;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a device says. */
public sealed interface Reply extends Body
    permits AirReply,
        Reply.Info,
        Reply.Offline,
        Reply.Pressed,
        Reply.Log,
        Reply.Ok,
        Reply.Stored,
        Reply.Next,
        Reply.Holding,
        Reply.Refused {
  /** Whether this answers one of the medium's requests rather than one of the rig's. */
  default boolean answersChain() {
    return this instanceof Next
        || this instanceof Holding
        || (this instanceof Refused refused && refused.chained());
  }

  /**
   * Who the device is. Also its presence.
   *
   * @param instance differs after every start of the firmware; absent if it has no source of chance
   * @param algorithms versions by name
   * @param stored what slot 0 holds, for people to read
   * @param maxPacket the bytes of the largest packet that it can take in, if below the protocol's
   * @param maxPart the most bytes of a packet that it can take in one serial frame, if below the
   *     protocol's
   * @param maxMessages the most source messages that a node on it can hold
   * @param randomised those of its algorithms that take a seed
   * @param collisionDetection those that ask to be told of noise
   * @param readsMessages those that see the bytes of source messages, and send raw bytes
   * @param problem why it cannot serve a run, such as a store that cannot be written
   * @param air absent unless it has a radio of its own
   */
  record Info(
      String id,
      @Nullable String instance,
      String firmware,
      int slots,
      Map<String, Integer> algorithms,
      boolean gpio,
      @Nullable String stored,
      @Nullable Holder lease,
      @Nullable Integer maxPacket,
      @Nullable Integer maxPart,
      @Nullable Integer maxMessages,
      @Nullable List<String> randomised,
      @Nullable List<String> collisionDetection,
      @Nullable List<String> readsMessages,
      @Nullable String problem,
      AirReply.@Nullable Abilities air)
      implements Reply {
    public static final int MAX_SLOTS = 100_000;

    /** The smallest {@code maxPart}. The rig's greeting fits in one such part. */
    public static final int MIN_PART_BYTES = 96;

    public static final String CORRUPT = "corrupt";

    public Info {
      if (slots < 1 || slots > MAX_SLOTS) {
        throw new IllegalArgumentException("slots must be 1 to " + MAX_SLOTS);
      }
      if (maxPart != null && maxPart < MIN_PART_BYTES) {
        throw new IllegalArgumentException("maxPart must be at least " + MIN_PART_BYTES);
      }
    }

    /** Absent if it does not have the algorithm. */
    public Optional<AlgorithmTraits> traitsOf(String algorithm) {
      return Optional.ofNullable(algorithms.get(algorithm))
          .map(
              version ->
                  new AlgorithmTraits(
                      version,
                      randomised != null && randomised.contains(algorithm),
                      collisionDetection != null && collisionDetection.contains(algorithm),
                      readsMessages != null && readsMessages.contains(algorithm)));
    }
  }

  /** The run that has leased a device, and the person behind it. */
  record Holder(String run, String holder) {}

  /** The last will. */
  record Offline() implements Reply {}

  /** Someone has pressed the button. */
  record Pressed() implements Reply {}

  /** A line of the device's log, for a run that asked for them. */
  record Log(String text) implements Reply {}

  record Ok() implements Reply {}

  record Stored(Image image) implements Reply {}

  /**
   * What the node does after the given round, and how many source messages it holds.
   *
   * @param micros how long its algorithm took, by the device's own clock
 * @param recovered the messages that are new or have other bytes than at the last reply. The reply to a start has it if the device knows it at all
 */
  record Next(long round, WireAction action, int held, @Nullable Long micros, @Nullable List<Recovered> recovered) implements Reply {
    public Next(long round, WireAction action, int held) {
      this(round, action, held, null, null); } }

/** A message's id, and the CRC-32 of the bytes that a node holds for it. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"id", "crc"})
record Recovered(int id, long crc) {
public static Recovered of(SourceMessage message) {
CRC32 crc = new CRC32();
crc.update(message.text().getBytes(UTF_8));
return new Recovered(message.id(), crc.getValue());
}
}

  record Holding(List<SourceMessage> messages) implements Reply {}

  /**
   * The request was not carried out.
   *
   * @param chained whether the request was a {@link Request.Chained} one
   */
  record Refused(boolean chained, String code, String detail) implements Reply {
    /** The run does not hold the lease. */
    public static final String UNLEASED = "unleased";

    /** The device cannot continue the chain and needs a replay from the start. */
    public static final String LOST = "lost";

    /** The algorithm threw an exception. */
    public static final String THREW = "threw";

    /** The store is empty, corrupt, unwritable or flashed by another run. */
    public static final String STORE = "store";

    /** The request asks for what the device does not have or allow. */
    public static final String UNSUPPORTED = "unsupported";

    /** The run needs more memory than the device has. */
    public static final String FULL = "full";

    /** Not from a device: the rig says this for a program that has ended. */
    public static final String EXITED = "exited";

    public boolean is(String otherCode) {
      return code.equals(otherCode);
    }
  }
}
