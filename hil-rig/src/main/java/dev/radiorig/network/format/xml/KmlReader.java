package dev.radiorig.network.format.xml;

import dev.radiorig.input.FileStart;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.MapPoints;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** The points of a KML map, in whatever folders they are. Links to other files are not followed. */
public final class KmlReader {
  private final TopologyBuilder builder;
  private final XmlCursor xml;
  private final MapPoints map;

  private KmlReader(TopologyBuilder builder, XmlCursor xml, MapPoints map) {
    this.builder = builder;
    this.xml = xml;
    this.map = map;
  }

  public static boolean recognises(FileStart start) {
    return XmlCursor.hasElement(start, "kml");
  }

  public static void read(TopologyBuilder builder) {
    MapPoints map = new MapPoints(builder);
    XmlCursor.read(builder, "kml", xml -> new KmlReader(builder, xml, map)::feature);
    map.addNodes(false);
  }

  private void feature(String element) throws XMLStreamException {
    switch (element) {
      case "Document", "Folder" -> xml.children(this::feature);
      case "Placemark" -> placemark();
      case "NetworkLink" -> map.addOtherShape();
      default -> {}
    }
  }

  private void placemark() throws XMLStreamException {
    Attributes names = new Attributes();
    names.put("id", xml.attribute("id"));
    List<String> points = new ArrayList<>();
    xml.children(element -> collect(element, names, points));
    if (points.isEmpty()) {
      map.addOtherShape();
    }
    for (String point : points) {
      String[] parts = point.split("\\s*,\\s*", -1);
      if (!point.isEmpty() && (parts.length < 2 || parts.length > 3)) {
        throw builder.error(
            "expected a point as longitude,latitude with decimal points, found '"
                + Text.excerpt(point, 60)
                + "'");
      }
      map.add(
          names.first(List.of("name", "id")).orElse(null),
          names.displayName(),
          parts[0],
          point.isEmpty() ? "" : parts[1]);
    }
  }

  private void collect(String element, Attributes names, List<String> points)
      throws XMLStreamException {
    switch (element) {
      case "name" -> names.put(element, xml.text());
      case "Point", "MultiGeometry" -> xml.children(inner -> collect(inner, names, points));
      case "coordinates" -> points.add(xml.text());
      default -> {}
    }
  }
}
