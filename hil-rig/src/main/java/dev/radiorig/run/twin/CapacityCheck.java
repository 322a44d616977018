package dev.radiorig.run.twin;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.util.Map;
import java.util.TreeMap;

/** Refuses a run that is bound to overflow a small device, before that device is flashed. */
public final class CapacityCheck {
  /** More than a tick of the built-in algorithms needs beside its source messages, as a rule. */
  private static final int TICK_ALLOWANCE = 512;

  private CapacityCheck() {}

  /** Enough for a board on the air, which is sent nothing else. */
  public static void requireImagesFit(Reservation reservation) {
    NodeImages images = reservation.images();
    String run = reservation.binding().run();
    reservation
        .devices()
        .forEach(
            (node, address) -> {
              Reply.Info info = requireNonNull(reservation.infos().get(address.device()));
              if (info.maxMessages() != null && info.maxMessages() < images.sources().size()) {
                throw new InputException(
                    "device "
                        + address
                        + " can hold "
                        + Text.count(info.maxMessages(), "source message")
                        + ", and the run has "
                        + Text.number(images.sources().size())
                        + "; name fewer with --sources");
              }
              if (info.maxPacket() != null) {
                requireFit(
                    address,
                    info.maxPacket(),
                    "its image",
                    Envelope.of(run, address.slot(), 1, new Request.Flash(images.imageOf(node))));
              }
            });
  }

  public static void require(Experiment experiment, Reservation reservation) {
    requireImagesFit(reservation);
    String run = reservation.binding().run();
    long messageBytes = reservation.images().messageBytes();
    Map<Integer, Integer> tight = new TreeMap<>();
    reservation
        .devices()
        .forEach(
            (node, address) -> {
              Integer maxPacket =
                  requireNonNull(reservation.infos().get(address.device())).maxPacket();
              if (maxPacket != null && maxPacket < messageBytes + TICK_ALLOWANCE) {
                tight.put(node, maxPacket);
              }
            });
    if (tight.isEmpty() || experiment.algorithm().implementation() == null) {
      return;
    }
    new ModelRun(experiment, tight.keySet())
        .steps()
        .forEach(
            (node, steps) -> {
              Address address = requireNonNull(reservation.devices().get(node));
              for (Event.DeviceStep step : steps) {
                requireFit(
                    address,
                    requireNonNull(tight.get(node)),
                    "what it hears in round " + step.round(),
                    Envelope.of(run, address.slot(), 1, step.toTick()));
              }
            });
  }

  private static void requireFit(Address address, int maxPacket, String what, Envelope request) {
    int bytes = Codec.encode(request).length;
    if (bytes > maxPacket) {
      throw new InputException(
          "device "
              + address
              + " takes packets of up to "
              + Text.count(maxPacket, "byte")
              + ", and "
              + what
              + " needs "
              + Text.number(bytes)
              + "; use fewer or shorter source messages");
    }
  }
}
