package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.json.Json;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.util.List;

/** The rules about packets and envelopes, whatever they ask. */
final class EnvelopeRules {
  static final List<Rule> ALL =
      List.of(
          new Rule("hello", "hello gets an info that stays the same", EnvelopeRules::hello),
          new Rule("numbers", "a reply repeats any 64-bit seq", EnvelopeRules::numbers),
          new Rule(
              "unknown-keys", "keys that it does not know are ignored", EnvelopeRules::unknownKeys),
          new Rule(
              "key-order",
              "keys may come in any order, with spaces between",
              EnvelopeRules::keyOrder),
          new Rule("batch", "a packet may hold several envelopes", EnvelopeRules::batch),
          new Rule("garbage", "garbage and unknown requests do no harm", EnvelopeRules::garbage),
          new Rule("slots", "a slot that it does not have is refused", EnvelopeRules::slots),
          new Rule("beat", "identify gets ok, and beat gets nothing", EnvelopeRules::beat),
          new Rule(
              "packet-size",
              "it takes packets of the size that it declares",
              EnvelopeRules::packetSize));

  /** About two seconds of a serial line. */
  private static final int LARGEST_TRIED = 16_384;

  private static final String STRANGE =
      "\"x\":{\"type\":\"lease\",\"seq\":[7,{\"run\":\"}\\\"\"},null,-1.5e3,true]},";

  private EnvelopeRules() {}

  private static void hello(ScriptedRun run) {
    Reply.Info info = run.info();
    CheckFailure.require(Topics.isId(info.id()), "its id is not up to 64 letters, digits, - and _");
    CheckFailure.require(!info.algorithms().isEmpty(), "it announces no algorithm");
    CheckFailure.require(
        info.instance().equals(run.info().instance()), "its instance changes without a restart");
  }

  private static void numbers(ScriptedRun run) {
    for (long seq : new long[] {-7, (1L << 53) + 1, Long.MAX_VALUE}) {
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
    CheckFailure.require(run.info().instance().equals(instance), "it restarted");
  }

  private static void slots(ScriptedRun run) {
    int missing = run.lease().slots();
    Envelope read = run.envelope(new Request.Read());
    run.expectRefusal(
        Envelope.of(read.run(), missing, read.seq(), read.body()),
        Reply.Refused.UNSUPPORTED,
        "a request for slot " + missing);
  }

  private static void beat(ScriptedRun run) {
    run.ask(new Request.Identify(1), Reply.Ok.class);
    run.lease();
    CheckFailure.require(
        run.probe().repliesTo(Json.text(run.envelope(0, new Request.Beat(1)))).isEmpty(),
        "it answered a beat");
  }

  private static void packetSize(ScriptedRun run) {
    Reply.Info info = run.info();
    int declared = requireNonNullElse(info.maxPacket(), Codec.MAX_PACKET_BYTES);
    int size = Math.min(declared, LARGEST_TRIED);
    try {
      ScriptedRun.expect(
          run.askRespelt(run.envelope(new Request.Hello()), json -> padded(json, size)),
          Reply.Info.class);
    } catch (CheckFailure failure) {
      throw CheckFailure.wrong(
          failure.getMessage()
              + " when sent a packet of "
              + Text.count(size, "byte")
              + "; if that is too large, its info must have a smaller maxPacket");
    }
    if (declared == size) {
      run.probe().repliesTo(padded(Json.text(run.envelope(new Request.Hello())), size + 100));
      CheckFailure.require(
          run.info().instance().equals(info.instance()),
          "it restarted after a packet that was too large");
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
