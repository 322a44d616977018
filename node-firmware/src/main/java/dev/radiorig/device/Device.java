package dev.radiorig.device;

import static java.util.Objects.requireNonNull;

import dev.radiorig.gpio.Panel;
import dev.radiorig.gpio.Pins;
import dev.radiorig.link.Link;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceTable;
import dev.radiorig.store.Store;
import dev.radiorig.support.Clock;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Resources;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.AirRequest;
import dev.radiorig.wire.AlgorithmTraits;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A device, or a host of many in numbered slots. It serves one run at a time, and run after run.
 */
public final class Device {
  private static final Duration MAX_BLINK = Duration.ofMinutes(10);
  private static final Panel NO_PANEL = new Panel(Pins.NONE);

  private final String id;
  private final String instance = Long.toHexString(new SecureRandom().nextLong());
  private final String firmware = Resources.version();
  private final int slots;
  private final Map<String, Integer> versions = new TreeMap<>();
  private final @Nullable List<String> randomised;
  private final @Nullable List<String> collisionDetection;
  private final @Nullable List<String> readsMessages;
  private final Store store;
  private final DeviceLog log;
  private final ImageStore images;
  private final DeviceLease lease;
  private final Panel panel;
  private final RequestQueue queue = new RequestQueue(this::handle);
  private final Map<Integer, Execution> executions = new HashMap<>();
  private SourceTable table = new SourceTable(List.of());
  private @Nullable String stored;
  private @Nullable String problem;
  private volatile Reply.Info announced;
  private Consumer<Reply.Info> onChange = info -> {};

  /** A device without a console. */
  public Device(String id, int slots, Map<String, Algorithm> algorithms, Store store, Pins pins) {
    this(id, slots, algorithms, store, pins, new DeviceLog(line -> {}));
  }

  public Device(
      String id,
      int slots,
      Map<String, Algorithm> algorithms,
      Store store,
      Pins pins,
      DeviceLog log) {
    this.store = store;
    this.log = log;
    this.id = Topics.requireId(id);
    this.slots = slots;
    algorithms.forEach((name, algorithm) -> versions.put(name, algorithm.version()));
    randomised = namesOf(algorithms, AlgorithmTraits::randomised);
    collisionDetection = namesOf(algorithms, AlgorithmTraits::detectsCollisions);
    readsMessages = namesOf(algorithms, AlgorithmTraits::readsMessages);
    images = new ImageStore(store, algorithms);
    lease = new DeviceLease(store, Clock.SYSTEM);
    panel = new Panel(pins);
    stored = images.summary();
    announced = describe();
  }

  private Reply.Info describe() {
    return new Reply.Info(
        id,
        instance,
        firmware,
        slots,
        versions,
        panel.hasPins(),
        stored,
        lease.holder(),
        null,
        null,
        null,
        randomised,
        collisionDetection,
        readsMessages,
        problem,
        null);
  }

  private static @Nullable List<String> namesOf(
      Map<String, Algorithm> algorithms, Predicate<AlgorithmTraits> trait) {
    List<String> names =
        algorithms.keySet().stream()
            .filter(name -> trait.test(AlgorithmTraits.of(requireNonNull(algorithms.get(name)))))
            .toList();
    return names.isEmpty() ? null : names;
  }

  public Reply.Info info() {
    return announced;
  }

  /** Sets who is told when {@link #info} changes. */
  public synchronized void onChange(Consumer<Reply.Info> listener) {
    onChange = listener;
  }

  /** Frees the device if its run has gone quiet. To be called now and then. */
  public synchronized void expireLease() {
    Reply.Holder before = lease.holder();
    lease.expireIfDue();
    if (before != null && lease.holder() == null) {
      log.accept("the lease of " + before.holder() + " ran out");
    }
    refresh();
  }

  /** Carries out requests on the device's own thread, so that a slow one does not block a link. */
  void submit(List<Envelope> requests, Link out) {
    queue.submit(requests, out);
  }

  /** The same for a link that can spare its thread for a moment. */
  void submitOrServe(List<Envelope> requests, Link out) {
    queue.submitOrServe(requests, out);
  }

  /** Carries out requests in order, and returns the replies. */
  public synchronized List<Envelope> handle(List<Envelope> requests) {
    List<Envelope> replies = new ArrayList<>(requests.size());
    for (Envelope envelope : requests) {
      if (envelope.body() instanceof Request request) {
        VerboseLog.line(() -> "received " + envelope.describe());
        Reply reply = replyTo(envelope, request);
        if (reply instanceof Reply.Refused refused) {
          log.accept(
              "refused "
                  + request.getClass().getSimpleName().toLowerCase(Locale.ROOT)
                  + " ("
                  + refused.code()
                  + "): "
                  + refused.detail());
        }
        // The medium has no use for the log, and a round should not wait for it.
        if (request instanceof Request.Lease || request instanceof Request.Release) {
          replies.addAll(log.takeFor(envelope.run()));
        }
        if (reply != null) {
          VerboseLog.line(() -> "replied " + envelope.reply(reply).describe());
          replies.add(envelope.reply(reply));
        }
      }
    }
    return replies;
  }

  private @Nullable Reply replyTo(Envelope envelope, Request request) {
    long begun = System.nanoTime();
    try {
      return carryOut(envelope, request);
    } catch (Refusal refusal) {
      return refusal.toReply(request);
    } catch (LabException e) {
      return new Refusal(Reply.Refused.STORE, String.valueOf(e.getMessage())).toReply(request);
    } finally {
      // Renewals could not get through in the meantime.
      lease.prolong(request instanceof Request.Lease ? 0 : System.nanoTime() - begun);
    }
  }

  private @Nullable Reply carryOut(Envelope envelope, Request request) {
    String run = envelope.run();
    int slot = envelope.slot();
    if (slot < 0 || slot >= slots) {
      throw new Refusal(Reply.Refused.UNSUPPORTED, "it has no slot " + slot);
    }
    if (request instanceof AirRequest) {
      throw new Refusal(Reply.Refused.UNSUPPORTED, "it has no radio of its own");
    }
    if (request instanceof Request.Chained chained) {
      requireLease(run);
      return executions
          .computeIfAbsent(
              slot,
              unused ->
                  new Execution(
                      () -> images.bootable(run, slot), table, slot == 0 ? panel : NO_PANEL))
          .handle(envelope.seq(), chained);
    }
    if (request instanceof Request.Beat beat) {
      if (lease.isHeldBy(run)) {
        panel.beat(beat.round());
      }
      return null;
    }
    return administer(run, slot, request);
  }

  private Reply administer(String run, int slot, Request request) {
    if (request instanceof Request.Hello) {
      problem = store.problem().orElse(null);
      Optional.ofNullable(problem).ifPresent(log);
      stored = images.summary();
      return refresh();
    } else if (request instanceof Request.Lease wanted) {
      grant(run, wanted);
      return refresh();
    } else if (request instanceof Request.Read) {
      return new Reply.Stored(images.read(slot));
    } else if (request instanceof Request.Release) {
      if (lease.isHeldBy(run)) {
        log.accept("released by run " + run);
      }
      lease.release(run);
    } else if (request instanceof Request.Flash flash) {
      requireLease(run);
      images.flash(run, slot, flash.image());
      if (slot == 0) {
        stored = images.summary();
        log.accept("flashed with " + stored);
      }
    } else if (request instanceof Request.Identify identify) {
      panel.blink(
          Duration.ofMillis(Math.max(0, Math.min(MAX_BLINK.toMillis(), identify.millis()))));
    } else {
      throw new Refusal(
          Reply.Refused.UNSUPPORTED, "the broker can be set only over the serial line");
    }
    refresh();
    return new Reply.Ok();
  }

  private void grant(String run, Request.Lease wanted) {
    expireLease();
    boolean renewal = lease.isHeldBy(run);
    lease.request(run, wanted);
    if (lease.isHeldBy(run) && Boolean.TRUE.equals(wanted.log())) {
      log.sendTo(run);
    }
    if (lease.isHeldBy(run) && !renewal) {
      // Taking it has written to the store.
      problem = null;
      log.accept("leased to " + requireNonNull(lease.holder()).holder() + " for run " + run);
    }
  }

  private void requireLease(String run) {
    if (!lease.isHeldBy(run)) {
      Reply.Holder holder = lease.holder();
      throw new Refusal(
          Reply.Refused.UNLEASED,
          holder == null ? "this run has not leased it" : "it is leased by " + holder.holder());
    }
  }

  /** Announces any change, and forgets a run that no longer holds the lease. */
  private Reply.Info refresh() {
    Reply.Holder holder = lease.holder();
    if (holder == null && announced.lease() != null) {
      executions.clear();
      table = new SourceTable(List.of());
    }
    Reply.Info info = describe();
    if (!info.equals(announced)) {
      announced = info;
      onChange.accept(info);
    }
    return info;
  }
}
