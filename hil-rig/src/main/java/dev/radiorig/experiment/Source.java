package dev.radiorig.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.radiorig.input.Documents;
import dev.radiorig.input.InputFile;
import dev.radiorig.input.NodeValues;
import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.options.RunOptions;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A node and the text of its message. */
public record Source(String node, String text) {
  public static final int MAX_TEXT_BYTES = RunOptions.MAX_MESSAGE_BYTES;

  private record Texts(Map<String, String> byNode) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Texts {}
  }

  public Source {
    if (text.length() > MAX_TEXT_BYTES / 4 && text.getBytes(UTF_8).length > MAX_TEXT_BYTES) {
      throw new InputException(
          "the message of node "
              + node
              + " is longer than the limit of "
              + Text.count(MAX_TEXT_BYTES, "byte"));
    }
  }

  /** Reads a table of node and text, or a JSON or YAML map from node to text. */
  public static List<Source> read(InputFile file, Graph graph) {
    Map<String, String> texts =
        Documents.isDocument(file)
            ? Documents.read(file, Texts.class).byNode()
            : NodeValues.read(file, graph, List.of("text", "message", "msg", "payload"));
    return texts.entrySet().stream()
        .map(
            entry ->
                new Source(
                    graph.name(Suggestions.node(graph, entry.getKey(), file.name())),
                    requireNonNullElse(entry.getValue(), "")))
        .toList();
  }

  /** The nodes of a list: split at commas, unless the whole text is a node's name. */
  public static List<String> names(String list, Graph graph) {
    return graph.indexOf(list) >= 0
        ? List.of(list)
        : Arrays.stream(list.split(",", -1)).map(String::strip).toList();
  }

  /** A source whose text the user did not give. */
  public static Source of(String node) {
    return new Source(node, "from " + node);
  }

  boolean hasDefaultText() {
    return equals(of(node));
  }
}
