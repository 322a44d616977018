package dev.radiorig.medium.remote;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.json.Json;
import dev.radiorig.json.JsonProblems;
import dev.radiorig.link.Link;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.RetryTimer;
import dev.radiorig.medium.job.Job;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Clock;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rig's end: hands a job to a medium server and passes on what comes back. */
public final class MediumClient {
  private final MqttConnection broker;
  private final String id;
  private final String run;
  private final Duration timeout;
  private final BlockingQueue<StreamPiece> answers = new LinkedBlockingQueue<>();
  private long seq;
  private @Nullable String server;

  public MediumClient(MqttConnection broker, String id, String run, Duration timeout) {
    this.broker = broker;
    this.id = id;
    this.run = run;
    this.timeout = timeout;
    broker.subscribe(
        List.of(Topics.MEDIUM.out(id)),
        (topic, packet) ->
            StreamPiece.decode(packet)
                .filter(piece -> piece.run().equals(run))
                .ifPresent(answers::add));
  }

  /** As {@link Job#play}, but a medium that fails or vanishes is a {@link LabException}. */
  public Outcome play(Job job, SourceTable table, Consumer<Event> events) {
    StringBuilder order = new StringBuilder(Json.text(JobRequest.of(job))).append('\n');
    StringBuilder received = new StringBuilder();
    try {
      exchange("");
      while (true) {
        int searched = received.length();
        received.append(exchange(StreamPiece.takePiece(order)));
        int start = 0;
        for (int end = received.indexOf("\n", searched);
            end >= 0;
            end = received.indexOf("\n", start)) {
          ServerOutput line = parse(received.substring(start, end));
          start = end + 1;
          if (line.result() != null) {
            // An older server passes over the keys that it does not know.
            if (!line.result().canHavePlayed(job.rules())) {
              throw new LabException(
                  "medium: "
                      + id
                      + " is too old to play this radio, these packets, these faults or this goal;"
                      + " update it");
            }
            return line.result().toOutcome(table);
          }
          if (line.event() == null) {
            throw new LabException("medium: " + id + " cannot play the run: " + line.error());
          }
          events.accept(line.event());
        }
        received.delete(0, start);
      }
    } finally {
      broker.publishAndFlush(
          Topics.MEDIUM.in(id), Json.bytes(StreamPiece.of(run, ++seq, server, null)));
    }
  }

  private ServerOutput parse(String text) {
    try {
      return Json.MAPPER.readValue(text, ServerOutput.class);
    } catch (IOException e) {
      throw new LabException("medium: " + id + " sent garbage: " + JsonProblems.explain(e), e);
    }
  }

  private String exchange(String piece) {
    byte[] request = Json.bytes(StreamPiece.of(run, ++seq, server, piece));
    Link link = broker.link(Topics.MEDIUM.in(id));
    link.send(request);
    List<StreamPiece> answer = new ArrayList<>();
    boolean answered =
        new RetryTimer(Clock.SYSTEM, timeout, RetryTimer.SHORTEST_WAIT)
            .await(
                () -> !answer.isEmpty(),
                deadline -> {
                  StreamPiece next = deadline.poll(answers);
                  return next != null && next.seq() == seq && answer.add(next);
                },
                () -> {
                  VerboseLog.line(() -> "medium " + id + ": asking again for piece " + seq);
                  link.send(request);
                });
    if (answered) {
      server = answer.get(0).server();
      return requireNonNullElse(answer.get(0).text(), "");
    }
    throw new LabException(
        "medium: the medium server '"
            + id
            + "' "
            + (server == null ? "did not answer within " : "has been silent for ")
            + Durations.format(timeout)
            + "; is medium-server.jar running on this broker with that --medium-id?");
  }
}
