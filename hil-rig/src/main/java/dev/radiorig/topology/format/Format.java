package dev.radiorig.topology.format;

import dev.radiorig.input.InputFile;
import dev.radiorig.input.Suggestions;
import dev.radiorig.input.Table;
import dev.radiorig.support.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The formats that {@code --format} names. */
public enum Format {
  /** Any table; its header and contents say whether it holds links, positions or a matrix. */
  CSV,
  EDGES,
  ADJLIST,
  POSITIONS,
  MATRIX,
  K7,
  JSON,
  GRAPHML,
  COOJA,
  GML,
  DOT,
  MTX,
  DIMACS,
  GRAPH6;

  private static final Map<String, Format> OTHER_NAMES =
      Map.of(
          "tsv",
          CSV,
          "edgelist",
          EDGES,
          "netjson",
          JSON,
          "csc",
          COOJA,
          "gv",
          DOT,
          "col",
          DIMACS,
          "g6",
          GRAPH6,
          "s6",
          GRAPH6,
          "sparse6",
          GRAPH6);

  // Formats that are not read, and most of which would pass for an edge list.
  private static final Map<String, String> OTHER_ENDINGS =
      Map.of(
          "tgf",
          "TGF",
          "lgl",
          "LGL",
          "sif",
          "SIF",
          "graph",
          "METIS",
          "metis",
          "METIS",
          "d6",
          "digraph6");
  private static final Map<String, String> OTHER_STARTS =
      Map.of(
          "<gexf\\b",
          "GEXF",
          "(?im)^\\*vertices\\b",
          "Pajek",
          "(?i)\\Anodedef>",
          "GDF",
          "(?m)^p aux sp co\\b",
          "a DIMACS file of coordinates",
          "\\A(>>digraph6|&[?-~]+$)",
          "digraph6",
          "\\AGraph \\d+, order \\d+",
          "the output of showg");

  public static Format named(String name) {
    List<String> names =
        Arrays.stream(values()).map(format -> format.name().toLowerCase(Locale.ROOT)).toList();
    return byName(name.toLowerCase(Locale.ROOT))
        .orElseThrow(() -> new InputException(Suggestions.unknown("format", name, names)));
  }

  private static Optional<Format> byName(String name) {
    return Arrays.stream(values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst()
        .or(() -> Optional.ofNullable(OTHER_NAMES.get(name)));
  }

  /** By content where that is unmistakable, and else by name. */
  static Format recognise(InputFile file) {
    String head = file.head().strip();
    if (head.isEmpty()) {
      throw file.error(0, "the file is empty");
    }
    String other = OTHER_ENDINGS.get(file.extension());
    for (Map.Entry<String, String> start : OTHER_STARTS.entrySet()) {
      other = Pattern.compile(start.getKey()).matcher(head).find() ? start.getValue() : other;
    }
    Optional<Format> evident = byContent(head);
    if (other != null && evident.isEmpty()) {
      throw file.error(
          0,
          "this looks like "
              + other
              + ", which is not read; export it as GraphML or as an edge list");
    }
    return evident
        .or(() -> byName(file.extension()))
        .orElseGet(() -> isGraph6(head) ? GRAPH6 : CSV);
  }

  private static Optional<Format> byContent(String head) {
    String code =
        head.replaceAll("(?s)/\\*.*?\\*/", "").replaceAll("(?m)^\\s*(//|#).*", "").strip();
    Format format = null;
    if (starts(head, "<([?!]|graphml|simconf)") && !head.contains("<gexf")) {
      format = head.contains("<simconf") ? COOJA : GRAPHML;
    } else if (starts(head, "(?i)%+MatrixMarket")) {
      format = MTX;
    } else if (starts(head, "\\{.*\\}\\s*\\R.*(?i:\\bsrc\\b.*\\bdst\\b)")) {
      format = K7;
    } else if (starts(code, "\\{\\s*[\"}]|\\[\\s*[\\[{\\]]")) {
      format = JSON;
    } else if (starts(code, "(?i)(strict\\s+)?(di)?graph\\b\\s*(\"[^\"]*\"|[^\\s{\\[]*)\\s*\\{")) {
      format = DOT;
    } else if (Pattern.compile("(?im)^\\s*graph\\s*\\[").matcher(code).find()) {
      format = GML;
    } else if (Pattern.compile("(?m)^\\s*p\\s+\\w+\\s+\\d+\\s+\\d+\\s*$").matcher(head).find()
        && starts(head, "[cp]\\s")) {
      format = DIMACS;
    } else if (starts(head, ">>(graph|sparse)6<<")) {
      format = GRAPH6;
    } else if (starts(head, "% *(a?sym|bip)\\b")) {
      format = EDGES;
    }
    return Optional.ofNullable(format);
  }

  private static boolean starts(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).lookingAt();
  }

  private static boolean isGraph6(String head) {
    return head.lines()
        .map(String::strip)
        .allMatch(
            line -> line.isEmpty() || (line.matches(":?[?-~]+") && !line.matches("\\w+\\|\\w+")));
  }

  void read(Draft draft) {
    switch (this) {
      case CSV, EDGES, ADJLIST, POSITIONS, MATRIX -> TableReader.read(draft, this);
      case K7 ->
          MeasurementReader.read(
              draft,
              new Table(
                  draft.file(),
                  draft.file().head().stripLeading().startsWith("{")
                      ? linesThroughFirst(draft.file())
                      : 0));
      case JSON -> JsonReader.read(draft);
      case GRAPHML -> GraphmlReader.read(draft);
      case COOJA -> CoojaReader.read(draft);
      case GML -> GmlReader.read(draft);
      case DOT -> DotReader.read(draft);
      case MTX -> MatrixMarketReader.read(draft);
      case DIMACS -> DimacsReader.read(draft);
      case GRAPH6 -> Graph6Reader.read(draft);
    }
  }

  private static int linesThroughFirst(InputFile file) {
    return (int) file.head().lines().takeWhile(String::isBlank).count() + 1;
  }
}
