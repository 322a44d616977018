package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import dev.radiorig.topology.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * A Cooja simulation: its motes, and its medium's range or links. Scripts, commands and plug-ins
 * are skipped unread.
 */
final class CoojaReader {
  private record Edge(String from, String to, String ratio) {}

  private final Draft draft;
  private final XmlCursor xml;
  private @Nullable Double range;
  private final List<Edge> edges = new ArrayList<>();
  private int motes;

  private CoojaReader(Draft draft, XmlCursor xml) {
    this.draft = draft;
    this.xml = xml;
  }

  static void read(Draft draft) {
    XmlCursor.read(draft, "simconf", xml -> new CoojaReader(draft, xml)::top);
  }

  private void top(String element) throws XMLStreamException {
    if (element.equals("simulation")) {
      xml.children(this::simulation);
      if (edges.isEmpty()) {
        draft.positionsOnly(range);
      } else if (draft.options().minPdr() == null) {
        linkAll();
      } else {
        Measurements measurements = new Measurements(draft);
        edges.forEach(edge -> measurements.add(edge.from(), edge.to(), edge.ratio()));
        measurements.link();
      }
    }
  }

  private void simulation(String element) throws XMLStreamException {
    switch (element) {
      case "radiomedium" -> xml.children(this::medium);
      case "motetype" -> xml.children(this::simulation);
      case "mote" -> mote();
      default -> {}
    }
  }

  private void medium(String element) throws XMLStreamException {
    if (element.equals("transmitting_range")) {
      range = Numbers.parse(xml.text());
      if (!(range > 0)) {
        throw draft.error("expected a transmitting range above 0");
      }
    } else if (element.equals("edge")) {
      Attributes edge = descendants();
      edges.add(
          new Edge(
              moteId(edge.first(List.of("source", "src"))),
              moteId(edge.first(List.of("radio", "dest"))),
              edge.first(List.of("ratio")).orElse("1")));
    }
  }

  private void linkAll() {
    draft.directed();
    for (Edge edge : edges) {
      if (Numbers.parse(edge.ratio()) == 0) {
        draft.oddities().count(1, "link", "with a ratio of 0 left out");
      } else {
        draft.link(edge.from(), edge.to());
      }
    }
  }

  private String moteId(Optional<String> text) {
    return text.map(name -> name.substring(name.lastIndexOf(' ') + 1))
        .orElseThrow(() -> draft.error("expected an edge with a source and a dest"));
  }

  private void mote() throws XMLStreamException {
    Attributes mote = descendants();
    motes++;
    Point position =
        PositionReader.point(
            draft,
            mote.first(List.of("x")).orElse(""),
            mote.first(List.of("y")).orElse(""),
            mote.first(List.of("z")).orElse("0"),
            false);
    // Cooja's y grows downwards.
    draft.uniqueNode(
        mote.first(List.of("id")).orElse(Integer.toString(motes)),
        null,
        new Point(position.x(), -position.y(), position.z()));
  }

  /** The texts of all elements below the current one, and the attributes of any {@code <pos>}. */
  private Attributes descendants() throws XMLStreamException {
    Attributes found = new Attributes();
    xml.children(element -> collect(element, found));
    return found;
  }

  private void collect(String element, Attributes found) throws XMLStreamException {
    if (element.equals("pos")) {
      Stream.of("x", "y", "z").forEach(axis -> found.put(axis, xml.attribute(axis)));
    }
    found.put(element, xml.children(inner -> collect(inner, found)));
  }
}
