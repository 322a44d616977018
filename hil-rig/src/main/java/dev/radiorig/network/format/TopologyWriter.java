package dev.radiorig.network.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.radiorig.input.Documents;
import dev.radiorig.json.JsonFiles;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Point;
import dev.radiorig.network.Topology;
import dev.radiorig.support.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.text.StringEscapeUtils;

/** Writes a topology for other tools, with its positions and display names. */
public enum TopologyWriter {
  /** Node-link JSON, as networkx reads it. */
  JSON,
  GRAPHML,
  DOT;

  /** The writer that a file name's ending asks for. */
  public static TopologyWriter forFile(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gv$", ".dot");
    return Arrays.stream(values())
        .filter(writer -> name.endsWith("." + writer.name().toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "cannot tell a format from the name "
                        + file
                        + "; let it end in .graphml, .dot or .json"));
  }

  public void write(Topology topology, OutputStream out) throws IOException {
    if (this == JSON) {
      writeJson(topology, out);
      return;
    }
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    if (this == GRAPHML) {
      writeGraphml(topology, text);
    } else {
      writeDot(topology, text);
    }
    text.flush();
  }

  private static void writeJson(Topology topology, OutputStream out) throws IOException {
    Graph graph = topology.graph();
    try (JsonGenerator json = JsonFiles.generator(out)) {
      json.writeStartObject();
      json.writeNumberField("format", Documents.FORMAT);
      json.writeBooleanField("directed", false);
      json.writeBooleanField("multigraph", false);
      json.writeArrayFieldStart("nodes");
      for (int node = 0; node < graph.size(); node++) {
        json.writeStartObject();
        json.writeStringField("id", graph.name(node));
        for (Map.Entry<String, Object> property : properties(topology, node).entrySet()) {
          if (property.getValue() instanceof Double number) {
            json.writeNumberField(property.getKey(), number);
          } else {
            json.writeStringField(property.getKey(), property.getValue().toString());
          }
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("links");
      graph.forEachEdge(
          (a, b) -> {
            json.writeStartObject();
            json.writeStringField("source", graph.name(a));
            json.writeStringField("target", graph.name(b));
            json.writeEndObject();
          });
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void writeGraphml(Topology topology, Writer text) throws IOException {
    Graph graph = topology.graph();
    text.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="label" for="node" attr.name="label" attr.type="string"/>
          <key id="x" for="node" attr.name="x" attr.type="double"/>
          <key id="y" for="node" attr.name="y" attr.type="double"/>
          <key id="z" for="node" attr.name="z" attr.type="double"/>
          <graph edgedefault="undirected">
        """);
    for (int node = 0; node < graph.size(); node++) {
      text.write("    <node id=\"" + xml(graph.name(node)) + "\">");
      for (Map.Entry<String, Object> property : properties(topology, node).entrySet()) {
        text.write(
            "<data key=\""
                + property.getKey()
                + "\">"
                + xml(property.getValue().toString())
                + "</data>");
      }
      text.write("</node>\n");
    }
    graph.forEachEdge(
        (a, b) ->
            text.write(
                "    <edge source=\""
                    + xml(graph.name(a))
                    + "\" target=\""
                    + xml(graph.name(b))
                    + "\"/>\n"));
    text.write("  </graph>\n</graphml>\n");
  }

  private static void writeDot(Topology topology, Writer text) throws IOException {
    Graph graph = topology.graph();
    text.write("graph {\n");
    for (int node = 0; node < graph.size(); node++) {
      StringJoiner attributes = new StringJoiner(", ", " [", "]").setEmptyValue("");
      Optional.ofNullable(topology.displayNames().get(node))
          .ifPresent(name -> attributes.add("label=" + quoted(name)));
      Optional.ofNullable(topology.positions()[node])
          .ifPresent(
              at ->
                  attributes.add(
                      "pos=" + quoted(at.x() + "," + at.y() + (at.z() == 0 ? "" : "," + at.z()))));
      text.write("  " + quoted(graph.name(node)) + attributes + ";\n");
    }
    graph.forEachEdge(
        (a, b) ->
            text.write("  " + quoted(graph.name(a)) + " -- " + quoted(graph.name(b)) + ";\n"));
    text.write("}\n");
  }

  private static Map<String, Object> properties(Topology topology, int node) {
    Map<String, Object> properties = new LinkedHashMap<>();
    if (topology.displayNames().containsKey(node)) {
      properties.put("label", topology.displayNames().get(node));
    }
    Point at = topology.positions()[node];
    if (at != null) {
      properties.put("x", at.x());
      properties.put("y", at.y());
      if (at.z() != 0) {
        properties.put("z", at.z());
      }
    }
    return properties;
  }

  private static String xml(String text) {
    return StringEscapeUtils.escapeXml10(text).replace("\n", "&#10;").replace("\t", "&#9;");
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
