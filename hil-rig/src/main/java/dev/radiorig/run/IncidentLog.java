package dev.radiorig.run;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.support.Feedback;
import dev.radiorig.wire.Reply;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The lab's faults during a run, from the links and from the medium. Its size is bounded, whatever
 * a device does. Thread-safe.
 */
final class IncidentLog {
  private static final int MAX_OF_A_KIND = 100;
  private static final Set<String> QUIET_KINDS = Set.of("late", "duplicate", "unleased");

  private final Feedback feedback;
  private final List<Event.Incident> incidents = new ArrayList<>();
  private final Map<List<String>, List<Event.Incident>> byDeviceAndKind = new HashMap<>();
  private final Map<String, String> instances = new HashMap<>();

  private volatile long round;
  private boolean brokerWasLost;
  private long omitted;

  IncidentLog(Feedback feedback) {
    this.feedback = feedback;
  }

  /** Names the devices whose troubles are this run's. */
  synchronized void watch(Map<String, Reply.Info> devices) {
    devices.forEach((id, info) -> instances.put(id, instanceOf(info)));
  }

  void onEvent(Event event) {
    if (event instanceof Event.Incident incident) {
      reach(incident.round());
      add(incident);
    } else if (event instanceof Event.DeviceStep step) {
      reach(step.round());
    } else if (event instanceof Event.Progress progress) {
      reach(progress.round());
    }
  }

  /** The links do not know the round, so what they report gets the latest that the medium named. */
  private synchronized void reach(long later) {
    round = Math.max(round, later);
  }

  long round() {
    return round;
  }

  void onInbound(Inbound inbound) {
    if (inbound instanceof Inbound.Garbage garbage) {
      addIfWatched(garbage.device(), "garbage", "it sent " + garbage.problem());
    } else if (inbound instanceof Inbound.Reset reset) {
      add(new Event.Incident(round, reset.device(), "reset", reset.detail()));
    } else if (inbound instanceof Inbound.LinkChange change) {
      onLinkChange(change);
    } else if (inbound instanceof Inbound.Mail mail
        && mail.envelope().body() instanceof Reply.Info info) {
      onInfo(mail.device(), info);
    }
  }

  private synchronized void onLinkChange(Inbound.LinkChange change) {
    if (change.device() != null) {
      addIfWatched(change.device(), change.up() ? "back" : "offline", change.detail());
    } else if (brokerWasLost == change.up()) {
      brokerWasLost = !change.up();
      add(new Event.Incident(round, null, "broker", change.detail()));
    }
  }

  private synchronized void onInfo(String device, Reply.Info info) {
    String before = instances.replace(device, instanceOf(info));
    if (before != null && !before.equals(instanceOf(info))) {
      addIfWatched(device, "restart", "its firmware was restarted");
    }
  }

  private static String instanceOf(Reply.Info info) {
    return requireNonNullElse(info.instance(), "");
  }

  private synchronized void addIfWatched(String device, String kind, String detail) {
    if (instances.containsKey(device)) {
      add(new Event.Incident(round, device, kind, detail));
    }
  }

  private synchronized void add(Event.Incident incident) {
    List<Event.Incident> similar =
        byDeviceAndKind.computeIfAbsent(
            List.of(requireNonNullElse(incident.device(), ""), incident.kind()),
            key -> new ArrayList<>());
    if (!similar.isEmpty() && similar.get(similar.size() - 1).equals(incident)) {
      return;
    }
    if (similar.size() == MAX_OF_A_KIND) {
      omitted++;
      return;
    }
    if (similar.isEmpty() && !QUIET_KINDS.contains(incident.kind())) {
      feedback.notice(
          "round "
              + incident.round()
              + ": "
              + (incident.device() == null ? "" : "device " + incident.device() + ": ")
              + incident.detail());
    }
    similar.add(incident);
    incidents.add(
        new Event.Incident(
            Math.max(round, incident.round()),
            incident.device(),
            incident.kind(),
            incident.detail()));
  }

  synchronized List<Event.Incident> incidents() {
    return List.copyOf(incidents);
  }

  synchronized long omitted() {
    return omitted;
  }
}
