package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNull;

import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.List;

/** The rules about who may use a device. */
final class LeaseRules {
  static final List<Rule> ALL =
      List.of(
          new Rule("lease", "a free device grants a lease, and shows it", LeaseRules::grant),
          new Rule("lease-exclusive", "a second run cannot take the lease", LeaseRules::exclusive),
          new Rule(
              "lease-needed",
              "only the run that has the lease may flash and play",
              LeaseRules::needed),
          new Rule(
              "release",
              "release ends the lease of its own run, and no other",
              LeaseRules::release),
          new Rule("lease-expiry", "a lease that is not renewed runs out", LeaseRules::expiry),
          new Rule("lease-renewal", "a lease lasts from its last renewal", LeaseRules::renewal));

  private static final long SHORT_MILLIS = 300;
  private static final Duration TOLERANCE = Duration.ofSeconds(3);

  private LeaseRules() {}

  private static void grant(ScriptedRun run) {
    CheckFailure.require(
        requireNonNull(run.lease().lease()).holder().equals(ScriptedRun.HOLDER),
        "its lease shows another holder than was given");
    CheckFailure.require(run.holds(run.info()), "its answer to hello does not show the lease");
  }

  private static void exclusive(ScriptedRun run) {
    run.lease();
    CheckFailure.require(
        run.holds(run.another().askForLease(SHORT_MILLIS)),
        "the first run lost its lease to a second one");
  }

  private static void needed(ScriptedRun run) {
    Sample sample = run.flash();
    ScriptedRun other = run.another();
    other.expectRefusal(
        other.envelope(new Request.Flash(sample.image())),
        Reply.Refused.UNLEASED,
        "a flash without the lease");
    other.expectRefusal(
        other.envelope(1, new Request.Start()),
        Reply.Refused.UNLEASED,
        "a start without the lease");
  }

  private static void release(ScriptedRun run) {
    run.lease();
    run.another().release();
    CheckFailure.require(run.holds(run.info()), "another run's release ended the lease");
    run.release();
    CheckFailure.require(run.info().lease() == null, "it still shows the lease after its release");
  }

  private static void expiry(ScriptedRun run) {
    run.lease(SHORT_MILLIS);
    ScriptedRun next = run.another();
    Deadline.in(Duration.ofMillis(SHORT_MILLIS)).await();
    CheckFailure.require(
        Deadline.in(TOLERANCE).awaitUntil(() -> next.holds(next.askForLease(SHORT_MILLIS))),
        "a lease of "
            + SHORT_MILLIS
            + " ms still held "
            + Durations.format(TOLERANCE)
            + " after its end");
  }

  private static void renewal(ScriptedRun run) {
    run.lease(SHORT_MILLIS);
    run.lease();
    Deadline.in(Duration.ofMillis(2 * SHORT_MILLIS)).await();
    CheckFailure.require(
        run.holds(run.another().askForLease(SHORT_MILLIS)),
        "the lease ran out although it had been renewed");
  }
}
