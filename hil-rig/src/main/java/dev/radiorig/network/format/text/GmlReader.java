package dev.radiorig.network.format.text;

import dev.radiorig.input.FileStart;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.io.IOException;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;

/** GML: nested lists of keys and values. Nodes are keyed by id, since labels repeat. */
public final class GmlReader {
  private final TopologyBuilder builder;
  private final Tokens tokens;

  private GmlReader(TopologyBuilder builder, Tokens tokens) {
    this.builder = builder;
    this.tokens = tokens;
  }

  public static boolean recognises(FileStart start) {
    return start.codeContains("(?im)^\\h*graph\\s*\\[");
  }

  public static void read(TopologyBuilder builder) {
    builder.file().read(text -> new GmlReader(builder, new Tokens(builder, text, false)).file());
  }

  private TopologyBuilder file() throws IOException {
    while (!tokens.peek().equals(Tokens.END)) {
      if (tokens.accept("graph")) {
        graph();
      } else {
        pair(new Attributes(), false);
      }
    }
    return builder;
  }

  private void graph() throws IOException {
    builder.beginGraph();
    Attributes properties = new Attributes();
    tokens.expect("[");
    while (!tokens.accept("]")) {
      if (tokens.accept("node")) {
        Attributes node = list();
        if (node.first(List.of("isgroup")).orElse("0").equals("1")) {
          builder.count(1, "group", "flattened");
        } else {
          builder.uniqueNode(
              required(node, "node", "id", "label", "name"),
              node.displayName(),
              node.position(builder));
        }
      } else if (tokens.accept("edge")) {
        Attributes edge = list();
        builder.link(required(edge, "edge", "source"), required(edge, "edge", "target"));
      } else {
        pair(properties, false);
      }
    }
    if (properties.first(List.of("directed")).orElse("0").equals("1")) {
      builder.directed();
    }
  }

  private Attributes list() throws IOException {
    Attributes attributes = new Attributes();
    tokens.expect("[");
    while (!tokens.accept("]")) {
      pair(attributes, true);
    }
    return attributes;
  }

  /**
   * Reads a key and its value. Of an inner list only a node's {@code graphics} is kept, for its
   * position.
   */
  private void pair(Attributes into, boolean inNode) throws IOException {
    String key = tokens.name("a key or ']'");
    if (tokens.accept("[")) {
      Attributes inner = inNode && key.equalsIgnoreCase("graphics") ? into : new Attributes();
      while (!tokens.accept("]")) {
        pair(inner, false);
      }
    } else {
      String value = tokens.name("a value for '" + Text.excerpt(key, 40) + "'");
      into.put(key, value.indexOf('&') < 0 ? value : StringEscapeUtils.unescapeHtml4(value));
    }
  }

  private String required(Attributes attributes, String owner, String... keys) {
    return attributes
        .first(List.of(keys))
        .orElseThrow(() -> builder.error("expected '" + keys[0] + "' in this " + owner));
  }
}
