package dev.radiorig.tools.conform;

import static java.util.stream.Collectors.joining;

import dev.radiorig.node.SourceMessage;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The rules about flashing and reading back. */
final class ImageRules {
  static final List<ProtocolRule> ALL =
      List.of(
          new ProtocolRule(
              "read-back", "read gives the image that was flashed", ImageRules::readBack),
          new ProtocolRule(
              "text",
              "text beyond ASCII comes back unchanged, however it is escaped",
              ImageRules::text),
          new ProtocolRule(
              "unknown-algorithm",
              "an image that it cannot run is refused",
              ImageRules::unknownAlgorithm),
          new ProtocolRule(
              "stale-image", "a run never starts on another run's image", ImageRules::staleImage));

  /** One, two, three and four bytes to a character, and all that JSON escapes. */
  static final String AWKWARD_TEXT = "é/€😀 \"\\\n\t\u0001";

  private ImageRules() {}

  private static void readBack(ScriptedRun run) {
    Image plain = run.flash().image();
    for (Image image :
        List.of(plain.withSource(new SourceMessage(7, "hello")), plain.withSource(null))) {
      run.ask(new Request.Flash(image), Reply.Ok.class);
      CheckFailure.require(
          run.ask(new Request.Read(), Reply.Stored.class).image().equals(image),
          "it read back another image than was flashed last");
    }
  }

  private static void text(ScriptedRun run) {
    SourceMessage source = new SourceMessage(0, AWKWARD_TEXT);
    Image image = run.flash().image().withSource(source);
    long seq = 0;
    for (UnaryOperator<String> spelling :
        List.<UnaryOperator<String>>of(ImageRules::withRawEmoji, ImageRules::inAscii)) {
      ScriptedRun.expect(
          run.askRespelt(run.envelope(new Request.Flash(image)), spelling), Reply.Ok.class);
      CheckFailure.require(
          source.equals(run.ask(new Request.Read(), Reply.Stored.class).image().source()),
          "it read back another text than was flashed");
      ScriptedRun.expect(run.chain(++seq, new Request.Start()), Reply.Next.class);
      CheckFailure.require(
          ScriptedRun.expect(run.chain(++seq, new Request.Collect()), Reply.Holding.class)
              .messages()
              .equals(List.of(source)),
          "right after start, it does not hold exactly its own message");
    }
  }

  private static String withRawEmoji(String json) {
    return json.replace("\\uD83D\\uDE00", "😀");
  }

  private static String inAscii(String json) {
    return json.chars()
        .mapToObj(
            c ->
                c > '~'
                    ? String.format(Locale.ROOT, "\\u%04x", c)
                    : c == '/' ? "\\/" : Character.toString(c))
        .collect(joining());
  }

  private static void unknownAlgorithm(ScriptedRun run) {
    Image good = run.flash().image();
    Image foreign =
        new Image("no-such-algorithm", good.version(), good.label(), null, good.advice());
    run.expectRefusal(
        run.envelope(new Request.Flash(foreign)),
        Reply.Refused.UNSUPPORTED,
        "a flash of an algorithm that it lacks");
  }

  private static void staleImage(ScriptedRun run) {
    run.flash();
    run.release();
    ScriptedRun next = run.another();
    next.lease();
    next.expectRefusal(
        next.envelope(1, new Request.Start()),
        Reply.Refused.STORE,
        "a start on an image that another run flashed");
  }
}
