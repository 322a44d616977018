package dev.radiorig.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.cli.RigMain;
import dev.radiorig.cli.Terminal;
import dev.radiorig.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command line that was run in this process, and what came of it. */
public record Cli(int status, String out, String err) {
  /** Splits the first argument at spaces, and takes the others as they are. */
  public static Cli rig(String words, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Arrays.stream(words.split(" ")), Arrays.stream(more).map(String::valueOf))
            .toArray(String[]::new);
    int status =
        RigMain.execute(
            new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false), args);
    return new Cli(status, out.toString(), err.toString());
  }

  /** Requires an exit status, and some texts in the output. */
  public Cli gives(int expected, String... texts) {
    assertThat(status).as(out + err).isEqualTo(expected);
    assertThat(out + err).doesNotContain("\tat ");
    Arrays.stream(texts).forEach(text -> assertThat(out + err).contains(text));
    return this;
  }

  public String digest() {
    Matcher digest = Pattern.compile("digest +(\\w+)").matcher(out);
    assertThat(digest.find()).as(out + err).isTrue();
    return digest.group(1);
  }

  public JsonNode json() throws IOException {
    return Json.MAPPER.readTree(out);
  }
}
