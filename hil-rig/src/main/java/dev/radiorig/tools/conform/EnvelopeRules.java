package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.json.Json;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.twin.Script;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The rules about packets and envelopes, whatever they ask. */
final class EnvelopeRules {
  static final List<ProtocolRule> ALL =
      List.of(
          new ProtocolRule("hello", "hello gets an info that stays the same", EnvelopeRules::hello),
          new ProtocolRule("numbers", "a reply repeats any 64-bit seq", EnvelopeRules::numbers),
          new ProtocolRule(
              "unknown-keys", "keys that it does not know are ignored", EnvelopeRules::unknownKeys),
          new ProtocolRule(
              "key-order",
              "keys may come in any order, with spaces between",
              EnvelopeRules::keyOrder),
          new ProtocolRule("batch", "a packet may hold several envelopes", EnvelopeRules::batch),
          new ProtocolRule(
              "garbage", "garbage and unknown requests do no harm", EnvelopeRules::garbage),
          new ProtocolRule(
              "optional-keys", "an optional key may be null", EnvelopeRules::optionalKeys),
          new ProtocolRule(
              "malformed",
              "a malformed request is refused or ignored, and changes nothing",
              EnvelopeRules::malformed),
          new ProtocolRule(
              "slots", "a slot that it does not have is refused", EnvelopeRules::slots),
          new ProtocolRule("beat", "identify gets ok, and beat gets nothing", EnvelopeRules::beat),
          new ProtocolRule(
              "packet-size",
              "it takes packets of the size that it declares",
              EnvelopeRules::packetSize));

  /** Over a broker, whose own limit is not the device's fault. */
  private static final int LARGEST_TRIED = 70_000;

  private static final String STRANGE =
      "\"x\":{\"type\":\"lease\",\"seq\":[7,{\"run\":\"}\\\"\"},null,-1.5e3,true]},";

  private EnvelopeRules() {}

  private static void hello(ScriptedRun run) {
    Reply.Info info = run.info();
    CheckFailure.require(Topics.isId(info.id()), "its id is not up to 64 letters, digits, - and _");
    CheckFailure.require(!info.algorithms().isEmpty(), "it announces no algorithm");
    CheckFailure.require(
        Objects.equals(info.instance(), run.info().instance()),
        "its instance changes without a restart");
  }

  private static void numbers(ScriptedRun run) {
    for (long seq : new long[] {-7, Long.MIN_VALUE, (1L << 53) + 1, Long.MAX_VALUE}) {
      ScriptedRun.expect(run.ask(run.envelope(seq, new Request.Hello())), Reply.Info.class);
    }
  }

  private static void unknownKeys(ScriptedRun run) {
    ScriptedRun.expect(
        run.askRespelt(run.envelope(new Request.Hello()), json -> json.replace("{", "{" + STRANGE)),
        Reply.Info.class);
  }

  private static void keyOrder(ScriptedRun run) {
    Envelope request = run.envelope(new Request.Identify(1));
    String reordered =
        " { \"body\" : { \"millis\" : 1 ,\t\"type\" : \"identify\" } , \"seq\" : "
            + request.seq()
            + " , \"slot\" : "
            + request.slot()
            + " , \"run\" : \""
            + request.run()
            + "\" , \"v\" : 1 } ";
    ScriptedRun.expect(run.probe().ask(reordered, request), Reply.Ok.class);
  }

  private static void batch(ScriptedRun run) {
    Envelope first = run.envelope(new Request.Hello());
    Envelope second = run.envelope(new Request.Identify(1));
    for (Envelope awaited : List.of(second, first)) {
      run.probe().ask(Json.text(first) + "\n" + Json.text(second), awaited);
      run.info();
    }
  }

  private static void garbage(ScriptedRun run) {
    String instance = run.info().instance();
    String hello = Json.text(run.envelope(new Request.Hello()));
    for (String junk :
        List.of(
            "not JSON",
            "[1,2]",
            "{}",
            hello.substring(0, hello.length() / 2),
            hello.replace("hello", "future"))) {
      run.probe().repliesTo(junk);
    }
    CheckFailure.require(Objects.equals(run.info().instance(), instance), "it restarted");
  }

  private static void optionalKeys(ScriptedRun run) {
    Script sample = run.flash();
    ScriptedRun.expect(
        run.askRespelt(
            run.envelope(new Request.Lease(ScriptedRun.HOLDER, 60_000)),
            withNulls("holder", "log")),
        Reply.Info.class);
    Image image = sample.image().withSource(null);
    ScriptedRun.expect(
        run.askRespelt(
            run.envelope(new Request.Flash(image)),
            image.seed() == null
                ? withNulls("label", "source", "seed")
                : withNulls("label", "source")),
        Reply.Ok.class);
    Reply.Next started =
        ScriptedRun.expectAction(
            run.askRespelt(
                run.nextInChain(new Request.Start()), withNulls("type", "callMillis", "timed")),
            0);
    CheckFailure.require(
        started.held() == 0, "it holds a message, although its image has \"source\": null");
    sample
        .after(0, started.action().toAction(new SourceTable(List.of())))
        .ifPresent(
            tick ->
                ScriptedRun.expectAction(
                    run.askRespelt(
                        run.nextInChain(tick),
                        tick.heard() == null
                            ? withNulls("round", "heard", "noise")
                            : withNulls("round", "noise")),
                    tick.round()));
  }

  /** Puts keys with the value null before a key. */
  private static UnaryOperator<String> withNulls(String before, String... keys) {
    String anchor = "\"" + before + "\":";
    return json ->
        json.replace(
            anchor,
            Arrays.stream(keys).map(key -> "\"" + key + "\":null,").collect(joining()) + anchor);
  }

  private static void malformed(ScriptedRun run) {
    Image image = run.flash().image();
    for (String body :
        List.of(
            "{\"type\":\"flash\"}",
            "{\"type\":\"flash\",\"image\":7}",
            "{\"type\":\"lease\",\"millis\":0}")) {
      String request =
          Json.text(run.envelope(new Request.Hello())).replace("{\"type\":\"hello\"}", body);
      CheckFailure.require(
          run.probe().repliesTo(request).stream()
              .allMatch(
                  reply ->
                      reply.body() instanceof Reply.Refused refused
                          && refused.is(Reply.Refused.UNSUPPORTED)),
          "it neither ignored " + body + " nor refused it with 'unsupported'");
    }
    CheckFailure.require(run.holds(run.info()), "a malformed request ended its lease");
    CheckFailure.require(
        run.ask(new Request.Read(), Reply.Stored.class).image().equals(image),
        "a malformed request changed its image");
  }

  private static void slots(ScriptedRun run) {
    int slots = run.lease().slots();
    for (int missing :
        IntStream.of(slots, 1 << 8, 1 << 16).filter(slot -> slot >= slots).toArray()) {
      Envelope read = run.envelope(new Request.Read());
      run.expectRefusal(
          Envelope.of(read.run(), missing, read.seq(), read.body()),
          Reply.Refused.UNSUPPORTED,
          "a request for slot " + missing);
    }
  }

  private static void beat(ScriptedRun run) {
    run.ask(new Request.Identify(1), Reply.Ok.class);
    run.lease();
    CheckFailure.require(
        run.probe().repliesTo(Json.text(run.envelope(0, new Request.Beat(1)))).isEmpty(),
        "it answered a beat");
  }

  private static void packetSize(ScriptedRun run) {
    int declared = requireNonNullElse(run.info().maxPacket(), Codec.MAX_PACKET_BYTES);
    int size = Math.min(declared, run.probe().bytesWithin(Duration.ofSeconds(2), LARGEST_TRIED));
    if (!takes(run, size)) {
      int smallest =
          IntStream.of(8, 10, 12, 15, 16)
              .map(bits -> (1 << bits) + 1)
              .filter(smaller -> smaller < size && !takes(run, smaller))
              .findFirst()
              .orElse(size);
      throw CheckFailure.wrong(
          "it did not answer when sent a packet of "
              + Text.count(smallest, "byte")
              + "; if that is too large, its info must have a smaller maxPacket");
    }
    if (declared == size) {
      // The whole of it is no envelope, and what is left of it after cutting is one.
      String hello = Json.text(run.envelope(new Request.Hello()));
      CheckFailure.require(
          run.probe()
              .repliesTo(hello + " ".repeat(Math.max(0, size + 100 - hello.length())) + "x")
              .isEmpty(),
          "it cut a packet beyond its maxPacket short, instead of dropping it whole");
    }
  }

  private static boolean takes(ScriptedRun run, int size) {
    try {
      return run.askRespelt(run.envelope(new Request.Hello()), json -> padded(json, size))
          instanceof Reply.Info;
    } catch (CheckFailure unanswered) {
      return false;
    }
  }

  private static String padded(String json, int size) {
    String key = "{\"padding\":\"";
    return key
        + "x".repeat(Math.max(0, size - json.length() - key.length() - 1))
        + "\","
        + json.substring(1);
  }
}
