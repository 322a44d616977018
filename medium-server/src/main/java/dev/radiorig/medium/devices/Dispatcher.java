package dev.radiorig.medium.devices;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sends a run's requests, gathered into one packet for each device, and announces its rounds. */
public final class Dispatcher {
  /**
   * Rounds without a device in them outrun any broker, so now and then the announcer waits for it.
   */
  private static final int ANNOUNCEMENTS_AHEAD = 256;

  private final String run;
  private final Switchboard switchboard;
  private final @Nullable MqttConnection broker;
  private final String tickTopic;
  private final Set<String> pacedDevices;
  private final Map<String, List<Envelope>> queued = new LinkedHashMap<>();
  private final Map<String, Long> sentNanos = new HashMap<>();
  private long announcements;

  /**
   * Sends for one run.
   *
   * @param broker where rounds are announced, if there is one
   * @param paced whether every device is to hear of every round
   */
  public Dispatcher(
      Binding binding, Switchboard switchboard, @Nullable MqttConnection broker, boolean paced) {
    this.run = binding.run();
    this.switchboard = switchboard;
    this.broker = broker;
    this.tickTopic = Topics.ticks(run);
    this.pacedDevices = paced ? binding.devices() : Set.of();
    requireNonNullElse(binding.limits(), Map.<String, LinkLimits>of()).forEach(switchboard::limit);
  }

  /** The replies to this run's chained requests. */
  Mailbox openMailbox() {
    return new Mailbox(
        switchboard,
        envelope ->
            envelope.run().equals(run)
                && envelope.body() instanceof Reply reply
                && reply.answersChain());
  }

  void queue(Address address, long seq, Request request) {
    queued
        .computeIfAbsent(address.device(), device -> new ArrayList<>())
        .add(Envelope.of(run, address.slot(), seq, request));
  }

  void flush() {
    queued.forEach(
        (device, envelopes) -> sentNanos.put(device, switchboard.send(device, envelopes)));
    queued.clear();
  }

  /** When the device was last sent anything. */
  long lastSentNanos(String device) {
    return requireNonNull(sentNanos.get(device));
  }

  Switchboard switchboard() {
    return switchboard;
  }

  /**
   * Sends a round's ticks, a beat to each paced device that has no tick, and the public
   * announcement.
   */
  void flushRound(long round) {
    Envelope beat = Envelope.of(run, 0, 0, new Request.Beat(round));
    if (round > 0) {
      pacedDevices.forEach(device -> queued.putIfAbsent(device, List.of(beat)));
    }
    flush();
    if (broker == null || round == 0) {
      return;
    }
    if (++announcements % ANNOUNCEMENTS_AHEAD == 0) {
      broker.publishAndFlush(tickTopic, Codec.encode(beat));
    } else {
      broker.link(tickTopic).send(Codec.encode(beat));
    }
  }
}
