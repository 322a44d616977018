package dev.radiorig.medium.remote;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.medium.job.Job;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Plays the runs that rigs hand it through a broker, several at a time if need be. */
public final class MediumServer implements AutoCloseable {
  private final String instance = UUID.randomUUID().toString();
  private final String id;
  private final Map<String, Algorithm> algorithms;
  private final Consumer<String> log;
  private final Switchboard switchboard = new Switchboard();
  private final MqttConnection broker;
  private final List<Binding> playing = new ArrayList<>();
  private final Map<String, Conversation> conversations = new ConcurrentHashMap<>();

  public MediumServer(
      BrokerAccess access, String id, Map<String, Algorithm> algorithms, Consumer<String> log) {
    this.id = id;
    this.algorithms = algorithms;
    this.log = log;
    switchboard.listen(
        inbound -> {
          if (inbound instanceof Inbound.LinkChange change) {
            log.accept(change.detail());
          }
        });
    broker = new MqttConnection(access, null, switchboard);
    broker.subscribe(
        List.of(Topics.MEDIUM.in(id)),
        (topic, packet) -> StreamPiece.decode(packet).ifPresent(this::receive));
  }

  /** Connects, and keeps trying until that succeeds. */
  public void start() {
    broker.connectEventually();
  }

  private void receive(StreamPiece request) {
    if (request.seq() == 1
        && Topics.isId(request.run())
        && !conversations.containsKey(request.run())) {
      converse(request.run());
    }
    Conversation conversation = conversations.get(request.run());
    if (conversation != null && (request.server() == null || request.server().equals(instance))) {
      conversation.offer(request);
    }
  }

  private void converse(String run) {
    Conversation conversation =
        new Conversation(instance, broker.link(Topics.MEDIUM.out(id)), this::play);
    conversations.put(run, conversation);
    Threads.start(
        "conversation",
        () -> {
          try {
            conversation.serve();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          } finally {
            conversations.remove(run);
          }
        });
  }

  private void play(Job job, Outbox outbox) {
    String run = "run " + Text.printable(job.binding().run()) + ": ";
    log.accept(run + Text.count(job.graph().size(), "node"));
    route(job.binding());
    try {
      Algorithm algorithm = algorithms.get(job.images().algorithm());
      if (job.needsAlgorithm()
          && (algorithm == null || algorithm.version() != job.images().version())) {
        throw new LabException(
            "it does not have version "
                + job.images().version()
                + " of "
                + job.images().algorithm()
                + "; give it the jar with --plugin");
      }

      SourceTable table = new SourceTable(job.images().sources());
      Outcome outcome =
          job.play(
              algorithm,
              table,
              switchboard,
              broker,
              event -> outbox.add(new ServerOutput(event, null, null)));
      log.accept(
          run
              + requireNonNullElse(
                  outcome.statistics().problem(),
                  "ended in round " + outcome.statistics().rounds()));
      outbox.finish(new ServerOutput(null, ServerOutput.Result.of(outcome, table), null));
    } catch (RuntimeException | OutOfMemoryError e) {
      log.accept(run + Causes.of(e));
      outbox.finish(new ServerOutput(null, null, Causes.of(e)));
    } finally {
      unroute(job.binding());
    }
  }

  private synchronized void route(Binding binding) {
    playing.add(binding);
    switchboard.routeThrough(broker, binding.devices());
  }

  /** A device may have passed to the next run before this one has noticed that its rig is gone. */
  private synchronized void unroute(Binding binding) {
    playing.remove(binding);
    Set<String> idle = new HashSet<>(binding.devices());
    playing.forEach(other -> idle.removeAll(other.devices()));
    switchboard.unroute(idle);
  }

  @Override
  public void close() {
    broker.close();
  }
}
