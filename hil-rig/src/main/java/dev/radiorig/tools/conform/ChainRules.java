package dev.radiorig.tools.conform;

import dev.radiorig.json.Json;
import dev.radiorig.lab.DeviceClient;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.twin.Script;
import dev.radiorig.runtime.Steps;
import dev.radiorig.support.Deadline;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The rules about the numbered requests of a run: start, tick and collect. */
final class ChainRules {
  static final List<ProtocolRule> ALL =
      List.of(
          new ProtocolRule(
              "rounds", "start and tick get an action for their round", ChainRules::rounds),
          new ProtocolRule(
              "next-run", "the next run's chain begins at 1 again", ChainRules::nextRun),
          new ProtocolRule(
              "repeat",
              "a repeated request gets the same reply, and is carried out once",
              ChainRules::repeat),
          new ProtocolRule(
              "overtaken", "a request with a lower seq is ignored", ChainRules::overtaken),
          new ProtocolRule("gap", "a gap in the chain is refused with 'lost'", ChainRules::gap),
          new ProtocolRule(
              "replay",
              "a later start plays the node again from the beginning",
              ChainRules::replay),
          new ProtocolRule(
              "no-sleep",
              "it never sleeps or sends raw bytes for a rig that does not know them",
              true,
              ChainRules::noSleep),
          new ProtocolRule("chain-numbers", "a chain goes on across any seq", ChainRules::numbers),
          new ProtocolRule(
              "call-millis",
              "callMillis limits each call, and nothing else",
              ChainRules::callMillis));

  /** More requests than any sample takes. */
  private static final int LENGTH = 100;

  private static final long SHORT_CALL_MILLIS = 300;

  /** By how much a tick may outlast a hello for reasons other than the algorithm. */
  private static final Duration LEEWAY = Duration.ofMillis(150);

  private ChainRules() {}

  /**
   * Plays the sample from {@code firstSeq} on, and shows each exchange to an observer.
   *
   * @return what the node did, which does not depend on how it cut up its waiting
   */
  private static List<Object> play(
      ScriptedRun run, Script sample, long firstSeq, BiConsumer<Envelope, Reply> observer) {
    SourceTable table = new SourceTable(List.of());
    List<Object> actions = new ArrayList<>();
    Request.Chained next = new Request.Start();
    for (long seq = firstSeq; ; seq++) {
      Envelope request = run.envelope(seq, next);
      Reply reply = run.ask(request);
      if (next instanceof Request.Collect) {
        actions.add(Set.copyOf(ScriptedRun.expect(reply, Reply.Holding.class).messages()));
        observer.accept(request, reply);
        return actions;
      }
      Reply.Next answer =
          ScriptedRun.expectAction(reply, next instanceof Request.Tick tick ? tick.round() : 0);
      observer.accept(request, reply);
      Action action = answer.action().toAction(table);
      if (!Steps.waits(action) || sample.receptions().containsKey(answer.round())) {
        actions.add(
            List.of(
                answer.round(),
                action.verb(),
                answer.held(),
                Steps.sent(action).map(message -> contentOf(WireMessage.of(message, table)))));
      }
      next =
          sample
              .after(answer.round(), action)
              .map(Request.Chained.class::cast)
              .orElse(new Request.Collect());
    }
  }

  private static List<Object> contentOf(WireMessage message) {
    return List.of(message.withPayload(List.of()), Set.copyOf(message.payload()));
  }

  private static List<Object> play(ScriptedRun run, Script sample, long firstSeq) {
    return play(run, sample, firstSeq, (request, reply) -> {});
  }

  private static void rounds(ScriptedRun run) {
    play(run, run.flash(), 1);
  }

  /** Plays the sample in a run of its own. */
  private static List<Object> undisturbed(ScriptedRun run) {
    ScriptedRun earlier = run.another();
    List<Object> replies = play(earlier, earlier.flash(), 1);
    earlier.release();
    return replies;
  }

  private static void nextRun(ScriptedRun run) {
    CheckFailure.require(
        undisturbed(run).equals(play(run, run.flash(), 1)),
        "it answered the same inputs differently in the next run");
  }

  private static void repeat(ScriptedRun run) {
    List<Object> expected = undisturbed(run);
    List<Object> replies =
        play(
            run,
            run.flash(),
            1,
            (request, reply) ->
                CheckFailure.require(
                    run.ask(request).equals(reply), "the repeat got another reply"));
    CheckFailure.require(replies.equals(expected), "repeats changed its later answers");
  }

  private static void overtaken(ScriptedRun run) {
    List<Object> expected = undisturbed(run);
    Envelope start = run.envelope(1, new Request.Start());
    List<Object> replies =
        play(
            run,
            run.flash(),
            1,
            (request, reply) -> {
              if (request.seq() == 2) {
                CheckFailure.require(
                    run.probe().repliesTo(Json.text(start)).isEmpty(),
                    "it answered a late copy of request 1 after request 2");
              }
            });
    CheckFailure.require(
        replies.equals(expected), "a late copy of an earlier request changed its later answers");
  }

  private static void gap(ScriptedRun run) {
    run.flash();
    run.expectRefusal(
        run.envelope(1, new Request.Tick(1, null)), Reply.Refused.LOST, "a tick before any start");
    ScriptedRun.expect(run.chain(2, new Request.Start()), Reply.Next.class);
    run.expectRefusal(
        run.envelope(4, new Request.Tick(1, null)),
        Reply.Refused.LOST,
        "request 4 right after request 2");
  }

  private static void replay(ScriptedRun run) {
    Script sample = run.flash();
    CheckFailure.require(
        play(run, sample, 1).equals(play(run, sample, LENGTH)),
        "after a second start it answered the same inputs differently");
  }

  private static void numbers(ScriptedRun run) {
    Script sample = run.flash();
    List<Object> expected = play(run, sample, 1);
    for (int bits : new int[] {7, 8, 15, 16, 31, 32, 53}) {
      try {
        CheckFailure.require(
            play(run, sample, (1L << bits) - 1).equals(expected),
            "it answered the same inputs differently");
      } catch (CheckFailure failure) {
        throw failure.with("a seq beyond " + bits + " bits");
      }
    }
  }

  private static void noSleep(ScriptedRun run) {
    Script sample = run.flash();
    Reply reply = run.ask(run.nextInChain(Request.Start.OF_FIRST_RELEASE));
    while (reply instanceof Reply.Next next) {
      Action action = next.action().toAction(new SourceTable(List.of()));
      CheckFailure.require(
          action.verb() != Action.Verb.SLEEP && Steps.sent(action).filter(Message::isRaw).isEmpty(),
          "it slept or sent raw bytes, although the start lacked \"sleep\": true");
      reply =
          run.ask(
              run.nextInChain(
                  sample
                      .after(next.round(), action)
                      .map(Request.Chained.class::cast)
                      .orElse(new Request.Collect())));
    }
    CheckFailure.require(
        reply instanceof Reply.Holding
            || (reply instanceof Reply.Refused refused && refused.is(Reply.Refused.UNSUPPORTED)),
        "it " + DeviceClient.describeUnexpected(reply));
  }

  private static void callMillis(ScriptedRun run) {
    Script sample = run.flash();
    run.keepLease();
    // Cut to fewer bits, each of these would be below zero.
    for (int bits : new int[] {16, 32}) {
      long millis = (1L << bits) - 1;
      requireNoTimeOut(
          run.ask(run.nextInChain(new Request.Start(millis, null))), "callMillis of " + millis);
    }
    long millis = SHORT_CALL_MILLIS + 4 * timeOf(run::info).toMillis();
    Reply started = run.ask(run.nextInChain(new Request.Start(millis, null)));
    if (started instanceof Reply.Next next) {
      Deadline.in(Duration.ofMillis(millis + SHORT_CALL_MILLIS)).await();
      requireNoTimeOut(
          run.ask(run.nextInChain(firstTick(sample, next))),
          "a pause between two calls that is longer than callMillis");
    }
    CheckFailure.require(
        IntStream.range(0, 5).anyMatch(tries -> keepsToOneMillisecond(run, sample)),
        "its algorithm took longer than callMillis, and it did not refuse with 'threw'");
  }

  private static Request.Chained firstTick(Script sample, Reply.Next started) {
    Action action = started.action().toAction(new SourceTable(List.of()));
    return sample.after(0, action).map(Request.Chained.class::cast).orElse(new Request.Collect());
  }

  private static void requireNoTimeOut(Reply reply, String circumstance) {
    if (reply instanceof Reply.Refused refused) {
      throw CheckFailure.wrong("it " + DeviceClient.describeUnexpected(refused)).with(circumstance);
    }
  }

  /** Whether it is quick, by its own clock and by ours, or else says that it was not. */
  private static boolean keepsToOneMillisecond(ScriptedRun run, Script sample) {
    if (!(run.ask(run.nextInChain(new Request.Start(1L, true))) instanceof Reply.Next started)) {
      return true;
    }
    Duration allowed = timeOf(run::info).plus(LEEWAY);
    Envelope tick = run.nextInChain(firstTick(sample, started));
    Deadline overdue = Deadline.in(allowed);
    return !(run.ask(tick) instanceof Reply.Next next)
        || (next.micros() == null ? !overdue.hasPassed() : next.micros() < 3_000);
  }

  private static Duration timeOf(Runnable exchange) {
    long begun = System.nanoTime();
    exchange.run();
    return Duration.ofNanos(System.nanoTime() - begun);
  }
}
