package dev.radiorig.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import dev.radiorig.json.Json;
import dev.radiorig.support.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Assembles a page as one file: a template whose {@code <!--#include NAME -->} lines become
 * resources, and whose {@code <!--#data -->} becomes JSON.
 */
public final class Page {
  private static final Pattern DIRECTIVE = Pattern.compile("<!--#(?:include (\\S+)|data) -->");

  private Page() {}

  /** The page of a run. */
  public static void write(RunHistory history, OutputStream out) throws IOException {
    write(history.update(0), out);
  }

  static void write(RunHistory.Update update, OutputStream out) throws IOException {
    write("report.html", update, out);
  }

  /** A template that lies beside this class, filled with data. */
  public static void write(String template, Object data, OutputStream out) throws IOException {
    String html = Resources.text(Page.class, template);
    Matcher directive = DIRECTIVE.matcher(html);
    int done = 0;
    while (directive.find()) {
      out.write(html.substring(done, directive.start()).getBytes(UTF_8));
      done = directive.end();
      if (directive.group(1) == null) {
        Json.MAPPER.writer().with(new ScriptSafe()).writeValue(out, data);
      } else {
        try (InputStream part =
            requireNonNull(
                Page.class.getResourceAsStream(directive.group(1)), directive.group(1))) {
          part.transferTo(out);
        }
      }
    }
    out.write(html.substring(done).getBytes(UTF_8));
  }

  /** Without a literal {@code <}, no text can end the script element that holds the data. */
  private static final class ScriptSafe extends CharacterEscapes {
    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }
}
