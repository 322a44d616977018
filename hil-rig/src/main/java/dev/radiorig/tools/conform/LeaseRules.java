package dev.radiorig.tools.conform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.run.twin.Script;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.RunIds;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.List;

/** The rules about who may use a device. */
final class LeaseRules {
  static final List<ProtocolRule> ALL =
      List.of(
          new ProtocolRule(
              "lease", "a free device grants a lease, and shows it", LeaseRules::grant),
          new ProtocolRule(
              "lease-exclusive", "a second run cannot take the lease", LeaseRules::exclusive),
          new ProtocolRule(
              "lease-needed",
              "only the run that has the lease may flash and play",
              LeaseRules::needed),
          new ProtocolRule(
              "release",
              "release ends the lease of its own run, and no other",
              LeaseRules::release),
          new ProtocolRule(
              "lease-expiry", "a lease that is not renewed runs out", LeaseRules::expiry),
          new ProtocolRule(
              "lease-renewal", "a lease lasts from its last renewal", LeaseRules::renewal),
          new ProtocolRule(
              "lease-limits",
              "a lease may be long, and so may its run's id and its holder",
              LeaseRules::limits));

  private static final long SHORT_MILLIS = 300;
  private static final int LONGEST_RUN_ID = 64;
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
    Script sample = run.flash();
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

  private static void limits(ScriptedRun run) {
    String stem = (RunIds.next() + "-").repeat(3).substring(0, LONGEST_RUN_ID - 1);
    ScriptedRun first = run.another(stem + "a");
    ScriptedRun second = run.another(stem + "b");
    int room = requireNonNullElse(run.info().maxPacket(), Integer.MAX_VALUE) - 200;
    String holder = "é€-".repeat(Math.max(3, Math.min(50, room / 6)));
    // A longer lease would lock the device for days if this process were killed.
    for (int bits : new int[] {15, 16}) {
      Reply.Holder shown = first.askForLease(holder, (1L << bits) + 1).lease();
      CheckFailure.require(
          shown != null && shown.run().equals(stem + "a"),
          "it shows no lease, or not the whole id, for a run with an id of 64 characters and a"
              + " lease beyond "
              + bits
              + " bits of milliseconds");
      String kept = requireNonNull(shown).holder().replaceFirst("(\\.\\.\\.)$", "");
      CheckFailure.require(
          holder.startsWith(kept) && kept.getBytes(UTF_8).length >= 15,
          "it must keep the first 16 bytes of a long holder, and cut it between characters");
      Deadline.in(Duration.ofMillis(20)).await();
      CheckFailure.require(
          first.holds(second.askForLease(SHORT_MILLIS)),
          "a lease beyond "
              + bits
              + " bits of milliseconds did not keep out a run whose id differs in its 64th"
              + " character");
    }
  }
}
