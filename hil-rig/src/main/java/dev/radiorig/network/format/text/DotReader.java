package dev.radiorig.network.format.text;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Limits;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.TopologyBuilder;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Graphviz's DOT, with chains, subgraphs as ends, ports and HTML strings. */
public final class DotReader {
  private final TopologyBuilder builder;
  private final Tokens tokens;
  private final Map<String, Set<String>> subgraphs = new HashMap<>();

  private DotReader(TopologyBuilder builder, Tokens tokens) {
    this.builder = builder;
    this.tokens = tokens;
  }

  public static boolean recognises(FileStart start) {
    return start.codeStartsWith(
        "(?i)(strict\\s+)?(di)?graph\\b\\s*(\"[^\"]*\"|[^\\s{\\[]*)\\s*\\{");
  }

  public static void read(TopologyBuilder builder) {
    builder.file().read(text -> new DotReader(builder, new Tokens(builder, text, true)).file());
  }

  private TopologyBuilder file() throws IOException {
    while (!tokens.peek().equals(Tokens.END)) {
      builder.beginGraph();
      subgraphs.clear();
      tokens.accept("strict");
      if (tokens.accept("digraph")) {
        builder.directed();
      } else {
        tokens.expect("graph");
      }
      if (tokens.peek().isName()) {
        tokens.next();
      }
      block(new LinkedHashSet<>());
      tokens.accept(";");
    }
    return builder;
  }

  /** Reads statements in braces, and adds their nodes to a set. */
  private Set<String> block(Set<String> members) throws IOException {
    tokens.expect("{");
    while (!tokens.accept("}")) {
      if (tokens.accept("graph") || tokens.accept("node") || tokens.accept("edge")) {
        attributes();
      } else if (!tokens.accept(";") && !tokens.accept(",")) {
        statement(members);
      }
    }
    return members;
  }

  private void statement(Set<String> members) throws IOException {
    boolean plain = !startsSubgraph();
    Set<String> from = end();
    members.addAll(from);
    while (tokens.accept("--") || tokens.accept("->")) {
      Set<String> to = end();
      Limits.checkSize(builder.file().name(), 0, (double) from.size() * to.size());
      from.forEach(a -> to.forEach(b -> builder.link(a, b)));
      members.addAll(to);
      from = to;
      plain = false;
    }
    Attributes attributes = attributes();
    if (plain) {
      String label = attributes.displayName();
      from.forEach(
          node ->
              builder.describe(
                  node,
                  label == null
                      ? null
                      : label.replace("\\N", node).replaceAll("\\\\[nlr]|<[^>]*>", " "),
                  attributes.position(builder)));
    }
  }

  private boolean startsSubgraph() {
    return tokens.peek().is("{") || tokens.peek().is("subgraph");
  }

  /** A subgraph or a list of nodes; nothing if it turns out to be a {@code key = value}. */
  private Set<String> end() throws IOException {
    if (startsSubgraph()) {
      String name =
          tokens.accept("subgraph") && tokens.peek().isName() ? tokens.next().text() : null;
      Set<String> members =
          name == null
              ? new LinkedHashSet<>()
              : subgraphs.computeIfAbsent(name, fresh -> new LinkedHashSet<>());
      return name != null && !tokens.peek().is("{") ? members : block(members);
    }
    Set<String> nodes = new LinkedHashSet<>(2);
    do {
      String name = tokens.name("a node, a subgraph or '}'");
      if (tokens.accept("=")) {
        tokens.name("a value");
        return nodes;
      }
      while (tokens.accept(":")) {
        tokens.name("a port");
      }
      builder.node(name);
      nodes.add(name);
    } while (tokens.accept(",") && tokens.peek().isName());
    return nodes;
  }

  private Attributes attributes() throws IOException {
    Attributes attributes = new Attributes();
    while (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        if (!tokens.accept(",") && !tokens.accept(";")) {
          attributes.put(
              tokens.name("an attribute or ']'"),
              tokens.accept("=") ? tokens.name("a value") : "true");
        }
      }
    }
    return attributes;
  }
}
