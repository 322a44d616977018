package dev.radiorig.medium.rounds;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Reception;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireAction;
import dev.radiorig.wire.WireMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the medium tells while it runs. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(name = "round", value = Event.Round.class),
  @JsonSubTypes.Type(name = "step", value = Event.DeviceStep.class),
  @JsonSubTypes.Type(name = "incident", value = Event.Incident.class),
  @JsonSubTypes.Type(name = "takeover", value = Event.Takeover.class),
  @JsonSubTypes.Type(name = "waiting", value = Event.Waiting.class),
  @JsonSubTypes.Type(name = "progress", value = Event.Progress.class)
})
public sealed interface Event {
  /**
   * A round with a transmission or a fault. The arrays come in pairs, index by index: transmitters
   * with the kinds of their messages, listeners with the senders that they heard, and the nodes
   * whose number of messages changed with that number.
   *
   * @param missed the receptions that failed by interference or on a weak link; absent if none
   * @param bytes the size of each transmitter's message; absent unless the run has a packet limit
   */
  record Round(
      long round,
      int[] transmitters,
      String[] kinds,
      int[] listeners,
      int[] senders,
      int[] collisions,
      int[] learners,
      int[] held,
      List<FaultEffect> faults,
      @Nullable List<FaultEffect> missed,
      long @Nullable [] bytes)
      implements Event {
    public List<FaultEffect> missedOrNone() {
      return missed == null ? List.of() : missed;
    }
  }

  /**
   * What a device was told at the end of a round, and what it answered. Round 0 is the start.
   *
   * @param micros from the first sending of the request to the arrival of the answer, less the
   *     medium's own pauses if the run has a deadline
   * @param ownMicros how long the algorithm took, if the device has said so
   */
  record DeviceStep(
      int node,
      long round,
      @Nullable WireMessage heard,
      @Nullable Boolean noise,
      WireAction action,
      int held,
      @Nullable Long micros,
      @Nullable Long ownMicros)
      implements Event {

    /** A step that nobody timed. */
    public static DeviceStep of(
        int node, long round, Reception heard, RemoteNodes.Answer answer, SourceTable table) {
      Request.Tick tick = Request.Tick.of(round, heard, table);
      return new DeviceStep(
          node,
          round,
          tick.heard(),
          tick.noise(),
          WireAction.of(answer.action(), table),
          answer.held(),
          null,
          null);
    }

    public Request.Tick toTick() {
      return new Request.Tick(round, heard, noise);
    }

    public Reception reception(SourceTable table) {
      return toTick().reception(table);
    }
  }

  /**
   * A fault of the lab, which left the radio execution as it was.
   *
   * @param device absent when it concerns the broker
   */
  record Incident(long round, @Nullable String device, String kind, String detail)
      implements Event {}

  /** From this round on, a virtual node stands in for the node's device. */
  record Takeover(int node, long round) implements Event {}

  /** A round is held up by these devices. */
  record Waiting(long round, List<String> devices) implements Event {}

  /** Sent a few times a second. */
  record Progress(long round) implements Event {}
}
