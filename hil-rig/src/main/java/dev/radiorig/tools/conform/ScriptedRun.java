package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNull;

import dev.radiorig.json.Json;
import dev.radiorig.lab.DeviceClient;
import dev.radiorig.run.twin.Script;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A run that a check plays by hand. Closing it releases the device. */
final class ScriptedRun implements AutoCloseable {
  static final String HOLDER = "rig conform";
  private static final long TERM_MILLIS = 60_000;

  /** Keeps the rig's own requests apart from those of a chain. */
  private static final long FIRST_SEQ = 1_000;

  private final DeviceProbe probe;
  private final List<Script> samples;
  private final String id;
  private final Reply.Info declared;
  private final List<ScriptedRun> rivals = new ArrayList<>();
  private long seq = FIRST_SEQ;
  private boolean askedForLease;
  private long chained;
  private Deadline renewal = Deadline.in(Duration.ZERO);

  /** The {@code samples} are tried in order, until the device takes one. */
  ScriptedRun(DeviceProbe probe, Reply.Info declared, List<Script> samples) {
    this(probe, declared, samples, RunIds.next());
  }

  private ScriptedRun(DeviceProbe probe, Reply.Info declared, List<Script> samples, String id) {
    this.declared = declared;
    this.id = id;
    this.probe = probe;
    this.samples = samples;
  }

  @Nullable Integer maxPacket() {
    return declared.maxPacket();
  }

  DeviceProbe probe() {
    return probe;
  }

  /** Another run on the same device, which is closed with this one. */
  ScriptedRun another() {
    return another(RunIds.next());
  }

  ScriptedRun another(String otherId) {
    rivals.add(new ScriptedRun(probe, declared, samples, otherId));
    return rivals.get(rivals.size() - 1);
  }

  Envelope envelope(long number, Request request) {
    return Envelope.of(id, probe.slot(), number, request);
  }

  Envelope envelope(Request request) {
    return envelope(++seq, request);
  }

  Envelope nextInChain(Request.Chained request) {
    keepLease();
    return envelope(++chained, request);
  }

  Reply ask(Envelope request) {
    return probe.ask(Json.text(request), request);
  }

  Reply ask(Request request) {
    return ask(envelope(request));
  }

  <R extends Reply> R ask(Request request, Class<R> type) {
    return expect(ask(request), type);
  }

  /** Sends a request in another spelling. */
  Reply askRespelt(Envelope request, UnaryOperator<String> respell) {
    return probe.ask(respell.apply(Json.text(request)), request);
  }

  static <R extends Reply> R expect(Reply reply, Class<R> type) {
    CheckFailure.require(type.isInstance(reply), "it " + DeviceClient.describeUnexpected(reply));
    return type.cast(reply);
  }

  static Reply.Next expectAction(Reply reply, long round) {
    Reply.Next next = expect(reply, Reply.Next.class);
    CheckFailure.require(
        next.round() == round,
        "its action is not for round " + round + ", but for round " + next.round());
    return next;
  }

  /** Requires a refusal with a code; {@code what} describes the request. */
  void expectRefusal(Envelope request, String code, String what) {
    if (!(ask(request) instanceof Reply.Refused refused)) {
      throw CheckFailure.wrong(
          "it carried out " + what + ", instead of refusing it with '" + code + "'");
    }
    CheckFailure.require(
        refused.is(code),
        "it refused "
            + what
            + " with '"
            + Text.excerpt(refused.code(), 40)
            + "', not '"
            + code
            + "'");
    boolean chained = request.body() instanceof Request.Chained;
    CheckFailure.require(
        refused.chained() == chained,
        "its refusal of " + what + " must have \"chained\": " + chained);
  }

  Reply.Info info() {
    return ask(new Request.Hello(), Reply.Info.class);
  }

  boolean holds(Reply.Info info) {
    return info.lease() != null && info.lease().run().equals(id);
  }

  Reply.Info askForLease(long millis) {
    return askForLease(HOLDER, millis);
  }

  Reply.Info askForLease(String holder, long millis) {
    askedForLease = true;
    return ask(new Request.Lease(holder, millis), Reply.Info.class);
  }

  Reply.Info lease(long millis) {
    Reply.Info info = askForLease(millis);
    if (!holds(info) && info.lease() != null) {
      throw CheckFailure.skipped(
          "it is still leased to the run " + Text.excerpt(info.lease().run(), 80));
    }
    CheckFailure.require(holds(info), "its answer to a lease shows no lease, although it was free");
    return info;
  }

  Reply.Info lease() {
    return lease(TERM_MILLIS);
  }

  /** Takes the lease, or renews it if half of it has passed. */
  void keepLease() {
    if (renewal.hasPassed()) {
      lease();
      renewal = Deadline.in(Duration.ofMillis(TERM_MILLIS / 2));
    }
  }

  /** After the device has crashed or fallen silent, closing asks nothing more of it. */
  void abandon() {
    rivals.forEach(ScriptedRun::abandon);
    askedForLease = false;
  }

  void release() {
    ask(new Request.Release(), Reply.Ok.class);
  }

  /** Leases the device and flashes a sample. */
  Script flash() {
    lease();
    Reply reply = null;
    for (Script sample : samples) {
      reply = ask(new Request.Flash(sample.image()));
      if (reply instanceof Reply.Ok) {
        return sample;
      }
    }
    throw samples.size() == 1
        ? CheckFailure.wrong(
            "when flashed, it " + DeviceClient.describeUnexpected(requireNonNull(reply)))
        : CheckFailure.skipped("the rig knows no label that it accepts");
  }

  Reply chain(long number, Request.Chained request) {
    return ask(envelope(number, request));
  }

  @Override
  public void close() {
    rivals.forEach(ScriptedRun::close);
    if (askedForLease) {
      probe.repliesTo(Json.text(envelope(new Request.Release())));
    }
  }
}
