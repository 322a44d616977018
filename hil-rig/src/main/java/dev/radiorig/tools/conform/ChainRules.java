package dev.radiorig.tools.conform;

import dev.radiorig.json.Json;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** The rules about the numbered requests of a run: start, tick and collect. */
final class ChainRules {
  static final List<Rule> ALL =
      List.of(
          new Rule("rounds", "start and tick get an action for their round", ChainRules::rounds),
          new Rule("next-run", "the next run's chain begins at 1 again", ChainRules::nextRun),
          new Rule(
              "repeat",
              "a repeated request gets the same reply, and is carried out once",
              ChainRules::repeat),
          new Rule("overtaken", "a request with a lower seq is ignored", ChainRules::overtaken),
          new Rule("gap", "a gap in the chain is refused with 'lost'", ChainRules::gap),
          new Rule(
              "replay",
              "a later start plays the node again from the beginning",
              ChainRules::replay));

  private static final int LENGTH = 7;

  private ChainRules() {}

  /** Plays the sample from {@code firstSeq} on, and shows each exchange to an observer. */
  private static List<Reply> play(
      ScriptedRun run, Sample sample, long firstSeq, BiConsumer<Envelope, Reply> observer) {
    List<Reply> replies = new ArrayList<>();
    Request.Chained next = new Request.Start();
    for (int i = 0; i < LENGTH; i++) {
      Envelope request = run.envelope(firstSeq + i, next);
      Reply reply = run.ask(request);
      if (next instanceof Request.Collect) {
        ScriptedRun.expect(reply, Reply.Holding.class);
      } else {
        long round = next instanceof Request.Tick tick ? tick.round() : 0;
        CheckFailure.require(
            ScriptedRun.expect(reply, Reply.Next.class).round() == round,
            "its action is not for round " + round);
      }
      observer.accept(request, reply);
      replies.add(reply);
      next = sample.after(reply);
    }
    return replies;
  }

  private static List<Reply> play(ScriptedRun run, Sample sample, long firstSeq) {
    return play(run, sample, firstSeq, (request, reply) -> {});
  }

  private static void rounds(ScriptedRun run) {
    play(run, run.flash(), 1);
  }

  /** Plays the sample in a run of its own. */
  private static List<Reply> undisturbed(ScriptedRun run) {
    ScriptedRun earlier = run.another();
    List<Reply> replies = play(earlier, earlier.flash(), 1);
    earlier.release();
    return replies;
  }

  private static void nextRun(ScriptedRun run) {
    CheckFailure.require(
        undisturbed(run).equals(play(run, run.flash(), 1)),
        "it answered the same inputs differently in the next run");
  }

  private static void repeat(ScriptedRun run) {
    List<Reply> expected = undisturbed(run);
    List<Reply> replies =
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
    List<Reply> expected = undisturbed(run);
    Envelope start = run.envelope(1, new Request.Start());
    List<Reply> replies =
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
    Sample sample = run.flash();
    run.expectRefusal(
        run.envelope(1, new Request.Tick(1, null)), Reply.Refused.LOST, "a tick before any start");
    Reply started = ScriptedRun.expect(run.chain(2, new Request.Start()), Reply.Next.class);
    run.expectRefusal(
        run.envelope(4, sample.after(started)),
        Reply.Refused.LOST,
        "request 4 right after request 2");
  }

  private static void replay(ScriptedRun run) {
    Sample sample = run.flash();
    CheckFailure.require(
        play(run, sample, 1).equals(play(run, sample, 2 * LENGTH)),
        "after a second start it answered the same inputs differently");
  }
}
