package dev.radiorig.network.format;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.InputFile;
import dev.radiorig.input.Suggestions;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.network.format.document.DocumentReader;
import dev.radiorig.network.format.table.AdjacencyListReader;
import dev.radiorig.network.format.table.EdgeListReader;
import dev.radiorig.network.format.table.K7Reader;
import dev.radiorig.network.format.table.MatrixReader;
import dev.radiorig.network.format.table.PositionReader;
import dev.radiorig.network.format.table.TableReader;
import dev.radiorig.network.format.table.TossimReader;
import dev.radiorig.network.format.text.DimacsReader;
import dev.radiorig.network.format.text.DotReader;
import dev.radiorig.network.format.text.GmlReader;
import dev.radiorig.network.format.text.Graph6Reader;
import dev.radiorig.network.format.text.MatrixMarketReader;
import dev.radiorig.network.format.text.Ns2Reader;
import dev.radiorig.network.format.xml.CoojaReader;
import dev.radiorig.network.format.xml.GraphmlReader;
import dev.radiorig.network.format.xml.KmlReader;
import dev.radiorig.support.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The formats that {@code --format} names. Of two that both claim a file, the earlier gets it. */
@SuppressWarnings("ImmutableEnumChecker") // The functions are static methods.
public enum Format {
  COOJA(CoojaReader::recognises, CoojaReader::read, "csc"),
  GRAPHML(GraphmlReader::recognises, GraphmlReader::read),
  KML(KmlReader::recognises, KmlReader::read),
  MTX(MatrixMarketReader::recognises, MatrixMarketReader::read),
  K7(K7Reader::recognises, K7Reader::read),
  JSON(DocumentReader::recognisesJson, DocumentReader::readJson, "netjson", "geojson"),
  DOT(DotReader::recognises, DotReader::read, "gv"),
  GML(GmlReader::recognises, GmlReader::read),
  DIMACS(DimacsReader::recognises, DimacsReader::read, "col"),
  GRAPH6(Graph6Reader::recognises, Graph6Reader::read, "g6", "s6", "sparse6"),
  EDGES(EdgeListReader::recognises, EdgeListReader::read, "edgelist"),
  NS2(Ns2Reader::recognises, Ns2Reader::read, "ns3", "tcl", "ns_movements"),
  TOSSIM(TossimReader::recognises, TossimReader::read),
  YAML(DocumentReader::recognisesYaml, DocumentReader::readYaml, "yml"),
  ADJLIST(start -> false, AdjacencyListReader::read),
  POSITIONS(start -> false, PositionReader::read),
  MATRIX(start -> false, MatrixReader::read),
  /** Any table; its header and contents say whether it holds links, positions or a matrix. */
  CSV(start -> false, TableReader::read, "tsv");

  private final Predicate<FileStart> isUnmistakable;
  private final Consumer<TopologyBuilder> reader;
  private final List<String> otherNames;

  /** A format's names are also the endings of its files. */
  Format(
      Predicate<FileStart> isUnmistakable, Consumer<TopologyBuilder> reader, String... otherNames) {
    this.isUnmistakable = isUnmistakable;
    this.reader = reader;
    this.otherNames = List.of(otherNames);
  }

  public static Format named(String name) {
    List<String> names = Arrays.stream(values()).map(Format::toString).sorted().toList();
    return byName(name.toLowerCase(Locale.ROOT))
        .orElseThrow(() -> new InputException(Suggestions.unknown("format", name, names)));
  }

  private static Optional<Format> byName(String name) {
    return first(
        format -> format.name().equalsIgnoreCase(name) || format.otherNames.contains(name));
  }

  private static Optional<Format> first(Predicate<Format> test) {
    return Arrays.stream(values()).filter(test).findFirst();
  }

  /** By content where that is unmistakable, and else by name. */
  static Format recognise(InputFile file) {
    FileStart start = new FileStart(file);
    if (start.text().isEmpty()) {
      throw file.error("the file is empty");
    }
    Optional<Format> evident = first(format -> format.isUnmistakable.test(start));
    if (evident.isEmpty()) {
      UnreadFormat.refuseOtherSyntax(file, start);
    } else if (evident.get() == JSON) {
      UnreadFormat.refuseJson(file, start);
    }
    return evident
        .or(() -> byName(file.extension()))
        .orElseGet(() -> Graph6Reader.couldRead(start) ? GRAPH6 : CSV);
  }

  void read(TopologyBuilder builder) {
    reader.accept(builder);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
