package dev.radiorig.network.format.xml;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Numbers;
import dev.radiorig.network.Point;
import dev.radiorig.network.RadioFacts;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.Coordinates;
import dev.radiorig.network.builder.Measurement;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/**
 * A Cooja simulation: its motes, and its medium's range or links. Scripts, commands and plug-ins
 * are skipped unread.
 */
public final class CoojaReader {
  private static final String RANGE = "transmitting_range";

  /** What Cooja's unit disk media assume where a file says nothing. */
  private static final double DEFAULT_RANGE = 50;

  private static final double DEFAULT_INTERFERENCE_RANGE = 100;

  private record Edge(String from, String to, Measurement measurement) {}

  private final TopologyBuilder builder;
  private final XmlCursor xml;
  private final Map<String, Double> settings = new HashMap<>();
  private String mediumClass = "";
  private final List<Edge> edges = new ArrayList<>();
  private int motes;

  private CoojaReader(TopologyBuilder builder, XmlCursor xml) {
    this.builder = builder;
    this.xml = xml;
  }

  public static boolean recognises(FileStart start) {
    return XmlCursor.hasElement(start, "simconf");
  }

  public static void read(TopologyBuilder builder) {
    XmlCursor.read(builder, "simconf", xml -> new CoojaReader(builder, xml)::top);
  }

  private void top(String element) throws XMLStreamException {
    if (element.equals("simulation")) {
      xml.children(this::simulation);
      if (edges.isEmpty()) {
        describeMedium();
        builder.positionsOnly(settings.get(RANGE));
        builder.positions().inPlane();
      } else {
        builder.directed();
        edges.forEach(this::link);
      }
    }
  }

  private void simulation(String element) throws XMLStreamException {
    switch (element) {
      case "radiomedium" -> mediumClass = xml.children(this::medium);
      case "motetype" -> xml.children(this::simulation);
      case "mote" -> mote();
      default -> {}
    }
  }

  private void medium(String element) throws XMLStreamException {
    if (element.equals(RANGE)) {
      double range = Numbers.parse(xml.text());
      if (!(range > 0)) {
        throw builder.error("expected a transmitting range above 0");
      }
      settings.put(RANGE, range);
    } else if (element.equals("interference_range") || element.startsWith("success_ratio")) {
      double value = Numbers.parse(xml.text());
      if (value >= 0) {
        // Early versions have one ratio, which is the sender's.
        settings.put(element.equals("success_ratio") ? "success_ratio_tx" : element, value);
      } else {
        builder.remark(
            "<" + Text.excerpt(element, 40) + "> holds no number from 0 up, and is left out");
      }
    } else if (element.equals("edge")) {
      Attributes edge = descendants();
      edges.add(
          new Edge(
              moteId(edge.first(List.of("source", "src"))),
              moteId(edge.first(List.of("radio", "dest"))),
              new Measurement(
                  edge.first(List.of("ratio")).orElse("1"),
                  edge.first(List.of("signal")).orElse(""),
                  edge.first(List.of("channel")).orElse(""))));
    }
  }

  private void describeMedium() {
    boolean hasConstantLoss = mediumClass.endsWith("UDGMConstantLoss");
    boolean isUnitDisk = hasConstantLoss || mediumClass.endsWith("UDGM");
    if (isUnitDisk) {
      settings.putIfAbsent(RANGE, DEFAULT_RANGE);
    }
    Double range =
        builder.options().range() == null ? settings.get(RANGE) : builder.options().range();
    if (range == null || !settings.containsKey(RANGE)) {
      return;
    }
    if (!mediumClass.isEmpty() && !isUnitDisk) {
      builder.remark(
          "of the medium "
              + Text.excerpt(mediumClass.substring(mediumClass.lastIndexOf('.') + 1), 40)
              + " only the transmitting range is used");
      return;
    }
    RadioFacts.UnitDisk disk =
        new RadioFacts.UnitDisk(
            range,
            settings.getOrDefault("interference_range", DEFAULT_INTERFERENCE_RANGE),
            Math.min(1, settings.getOrDefault("success_ratio_tx", 1.0)),
            Math.min(1, settings.getOrDefault("success_ratio_rx", 1.0)),
            hasConstantLoss);
    builder.unitDisk(disk);
    if (builder.options().range() == null) {
      builder.positions().unreachedAt(disk.outerRange());
    }
    if (disk.interferenceRange() > range) {
      remarkUnused("the interference range is");
    }
    if (disk.successRatioTx() < 1 || disk.successRatioRx() < 1) {
      remarkUnused("the success ratios are");
    }
  }

  private void remarkUnused(String what) {
    if (!builder.options().usesRadioOfFile()) {
      builder.remark(what + " not used without --radio file");
    }
  }

  private void link(Edge edge) {
    double ratio = Numbers.parse(edge.measurement().ratio());
    boolean decidedByThreshold = builder.options().hasThreshold();
    if (ratio == 0 && !decidedByThreshold) {
      boolean counts = builder.isOnChannel(edge.from(), edge.to(), edge.measurement());
      builder.count(counts ? 1 : 0, "link", "with a ratio of 0 left out");
      return;
    }
    builder.measuredLink(edge.from(), edge.to(), edge.measurement());
    if (ratio < 1 && !decidedByThreshold) {
      remarkUnused("the success ratios are");
    }
  }

  private String moteId(Optional<String> text) {
    return text.map(name -> name.substring(name.lastIndexOf(' ') + 1))
        .orElseThrow(() -> builder.error("expected an edge with a source and a dest"));
  }

  private void mote() throws XMLStreamException {
    Attributes mote = descendants();
    motes++;
    Point position =
        Coordinates.point(
            builder,
            mote.first(List.of("x")).orElse(""),
            mote.first(List.of("y")).orElse(""),
            mote.first(List.of("z")).orElse("0"),
            false);
    // Cooja's y grows downwards.
    builder.uniqueNode(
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
