package dev.radiorig.network.format.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.radiorig.input.InputFile;
import dev.radiorig.input.Suggestions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Places in a document. They are kept as JSON pointers, and users may write them with dots. */
final class JsonPaths {
  static final String TOP = "";

  private JsonPaths() {}

  /** Takes "a.b.0", "$.a.b[0]" or "/a/b/0"; "." is the top. */
  static String parse(String text) {
    String path = text.strip();
    return path.startsWith("/")
        ? path.replaceFirst("/$", "")
        : Arrays.stream(path.replaceFirst("^\\$(?!\\w)", "").split("[.\\[\\]]"))
            .filter(step -> !step.isEmpty())
            .map(step -> "/" + step.replace("~", "~0").replace("/", "~1"))
            .collect(Collectors.joining());
  }

  /** As the value of {@code --json-path} in a shell. */
  static String show(Collection<String> paths) {
    String text =
        paths.stream()
            .map(
                path ->
                    path.isEmpty()
                        ? "."
                        : path.matches(".*[.~\\[\\]].*")
                            ? path
                            : path.substring(1).replace('/', '.'))
            .collect(Collectors.joining(","));
    return text.matches("[\\w.,/-]*") ? text : "'" + text + "'";
  }

  /** Of an object or a list, at its start and at its end. */
  static String of(JsonParser parser) {
    JsonStreamContext context = parser.getParsingContext();
    return (parser.currentToken().isStructStart() ? context.getParent() : context)
        .pathAsPointer()
        .toString();
  }

  /** Moves a new parser to the value at a path. */
  static void seek(JsonParser parser, String path, InputFile file) throws IOException {
    if (parser.nextToken() == null) {
      throw file.error("the file is empty");
    }
    for (JsonPointer rest = JsonPointer.compile(path); !rest.matches(); rest = rest.tail()) {
      List<String> passed = new ArrayList<>();
      if (!parser.currentToken().isStructStart()
          || !enter(parser, rest.getMatchingProperty(), passed)) {
        throw file.error(
            "--json-path: " + Suggestions.unknown("key", rest.getMatchingProperty(), passed));
      }
    }
  }

  private static boolean enter(JsonParser parser, String wanted, List<String> passed)
      throws IOException {
    while (!parser.nextToken().isStructEnd()) {
      String key = Integer.toString(passed.size());
      if (parser.currentToken() == JsonToken.FIELD_NAME) {
        key = parser.currentName();
        parser.nextToken();
      }
      if (key.equals(wanted)) {
        return true;
      }
      passed.add(key);
      parser.skipChildren();
    }
    return false;
  }
}
