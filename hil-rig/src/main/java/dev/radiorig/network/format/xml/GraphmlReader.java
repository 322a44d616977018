package dev.radiorig.network.format.xml;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Numbers;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/**
 * GraphML, with yEd's labels and positions. Nested graphs are flattened; the group around one is a
 * node only if a link names it.
 */
public final class GraphmlReader {
  private final TopologyBuilder builder;
  private final XmlCursor xml;
  private final Map<String, String> keyNames = new HashMap<>();

  private GraphmlReader(TopologyBuilder builder, XmlCursor xml) {
    this.builder = builder;
    this.xml = xml;
  }

  public static boolean recognises(FileStart start) {
    return XmlCursor.hasElement(start, "graphml");
  }

  public static void read(TopologyBuilder builder) {
    XmlCursor.read(builder, "graphml", xml -> new GraphmlReader(builder, xml)::top);
  }

  private void top(String element) throws XMLStreamException {
    if (element.equals("key") && !xml.attribute("attr.name").isEmpty()) {
      keyNames.put(xml.attribute("id"), xml.attribute("attr.name"));
    } else if (element.equals("graph")) {
      builder.beginGraph();
      graph();
    }
  }

  private void graph() throws XMLStreamException {
    if (xml.attribute("edgedefault").equals("directed")) {
      builder.directed();
    }
    xml.children(
        element -> {
          switch (element) {
            case "node" -> node();
            case "edge" -> builder.link(required("source"), required("target"));
            case "hyperedge" ->
                throw builder.error("expected links between two nodes, found a hyperedge");
            default -> {}
          }
        });
  }

  private void node() throws XMLStreamException {
    String id = required("id");
    Attributes attributes = new Attributes();

    boolean[] isGroup = {false};
    xml.children(
        element -> {
          if (element.equals("graph")) {
            isGroup[0] = true;
            graph();
          } else if (element.equals("data")) {
            String key = keyNames.getOrDefault(xml.attribute("key"), xml.attribute("key"));
            String value = xml.children(inner -> drawing(inner, attributes));
            if (!value.isEmpty()) {
              attributes.put(key, value);
            }
          }
        });
    if (isGroup[0]) {
      builder.count(1, "group", "flattened");
    } else {
      builder.uniqueNode(id, attributes.displayName(), attributes.position(builder));
    }
  }

  private void drawing(String element, Attributes attributes) throws XMLStreamException {
    switch (element) {
      case "Geometry" -> {
        attributes.put("x", xml.attribute("x"));
        // yEd's y grows downwards.
        attributes.put("y", Double.toString(-Numbers.parse(xml.attribute("y"))));
      }
      case "NodeLabel" -> attributes.put("label", xml.text());
      default -> xml.children(inner -> drawing(inner, attributes));
    }
  }

  private String required(String attribute) {
    if (xml.attribute(attribute).isBlank()) {
      throw builder.error("expected the attribute '" + attribute + "'");
    }
    return xml.attribute(attribute);
  }
}
