package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/**
 * GraphML, with yEd's labels and positions. Nested graphs are flattened; the group around one is a
 * node only if a link names it.
 */
final class GraphmlReader {
  private final Draft draft;
  private final XmlCursor xml;
  private final Map<String, String> keyNames = new HashMap<>();

  private GraphmlReader(Draft draft, XmlCursor xml) {
    this.draft = draft;
    this.xml = xml;
  }

  static void read(Draft draft) {
    XmlCursor.read(draft, "graphml", xml -> new GraphmlReader(draft, xml)::top);
  }

  private void top(String element) throws XMLStreamException {
    if (element.equals("key") && !xml.attribute("attr.name").isEmpty()) {
      keyNames.put(xml.attribute("id"), xml.attribute("attr.name"));
    } else if (element.equals("graph")) {
      draft.beginGraph();
      graph();
    }
  }

  private void graph() throws XMLStreamException {
    if (xml.attribute("edgedefault").equals("directed")) {
      draft.directed();
    }
    xml.children(
        element -> {
          switch (element) {
            case "node" -> node();
            case "edge" -> draft.link(required("source"), required("target"));
            case "hyperedge" ->
                throw draft.error("expected links between two nodes, found a hyperedge");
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
      draft.oddities().count(1, "group", "flattened");
    } else {
      draft.uniqueNode(id, attributes.displayName(), attributes.position(draft));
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
      throw draft.error("expected the attribute '" + attribute + "'");
    }
    return xml.attribute(attribute);
  }
}
