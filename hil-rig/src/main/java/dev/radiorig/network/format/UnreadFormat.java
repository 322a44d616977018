package dev.radiorig.network.format;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.InputFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A format that is refused by name, since its files would pass for something else or get an error
 * that misleads.
 *
 * @param sign a regular expression that is found near the start of such a file
 */
record UnreadFormat(String name, String advice, @Nullable String sign, List<String> endings) {
  private static final String EXPORT = "export it as GraphML or as an edge list";
  private static final String TO_NETJSON = "convert it to NetJSON, as netdiff does";
  private static final String TO_TABLE =
      "write its nodes as a table id,x,y or its links as source,target";
  private static final String OLSR = "a dump of OLSR";
  private static final String BATMAN = "a dump of batman";

  private static final List<UnreadFormat> OTHER_SYNTAX =
      List.of(
          of("GEXF", EXPORT, "<gexf\\b"),
          of(
              "a file of EMANE",
              TO_TABLE,
              "(?im)^[\\h\"]*\\d[\\d.,]*\\W+nem:\\d+\\W+[a-z]{4}|\\A<(?s:.*)(emane/dtd|<nem[\\s>])",
              "eel"),
          of(
              "a scenario of CORE",
              TO_TABLE,
              "(?is)\\A(?=<).*<scenario\\b.*<(devices?|networks?|networkplan|session_\\w+)\\b|(?m)^node"
                  + " n\\d+ \\{",
              "imn"),
          of(
              "a file of OMNeT++",
              TO_TABLE,
              "(?m)^\\h*(\\[Config \\w+\\]|\\*[*.][^\\s=]*\\.?\\w\\h*=|submodules:\\h*$|import"
                  + " (inet|ned)\\.)|^\\[General\\](?s:.*)^\\h*network\\h*=",
              "ned"),
          of("Pajek", EXPORT, "(?im)^\\*vertices\\b"),
          of("GDF", EXPORT, "(?i)\\Anodedef>"),
          of("a DIMACS file of coordinates", EXPORT, "(?m)^p aux sp co\\b"),
          of("digraph6", EXPORT, "\\A(>>digraph6|&[?-~]+$)", "d6"),
          of("the output of showg", EXPORT, "\\AGraph \\d+, order \\d+"),
          of("BRITE", EXPORT, "\\ATopology: *\\( *\\d+ Nodes"),
          of(
              "TSPLIB",
              "keep only the rows of coordinates, under a header id x y",
              "(?m)^\\h*(EDGE_WEIGHT_TYPE\\h*:|(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION\\b)"),
          of(
              "a position file of Sinalgo",
              "keep only the rows of coordinates, under a header x,y,z",
              "#-+ start of node posi"),
          of(
              OLSR,
              TO_NETJSON,
              "(?m)^\\h*(Table: (Links|Neighbors|Topology|Routes)\\b|Dest\\. IP\\h+Last hop IP)"),
          of(
              BATMAN,
              TO_NETJSON,
              "(?m)^\\h*(\\[B\\.A\\.T\\.M\\.A\\.N\\.|Originator\\h+(last-seen|\\(#))"),
          of(
              "a BonnMotion trace of moving nodes",
              "give each node one position",
              null,
              "movements"),
          of("TGF", EXPORT, null, "tgf"),
          of("LGL", EXPORT, null, "lgl"),
          of("SIF", EXPORT, null, "sif"),
          of("METIS", EXPORT, null, "graph", "metis"),
          of(
              "XML other than GraphML, KML or a Cooja simulation",
              EXPORT,
              "\\A<([?!]|\\w+(\\s[^>]*)?>\\s*<\\w+\\s[^>]*=)"));

  private static final List<UnreadFormat> IN_JSON =
      List.of(
          of(OLSR, TO_NETJSON, "\"(lastHopIP|remoteIP|olsrInterface)\"\\s*:"),
          of(
              BATMAN,
              TO_NETJSON,
              "\"vis\"\\s*:\\s*\\[|\"(orig_address|neigh_address)\"\\s*:|\"(primary|router)\"\\s*:\\s*\"(\\p{XDigit}{2}:){5}"));

  private static UnreadFormat of(
      String name, String advice, @Nullable String sign, String... endings) {
    return new UnreadFormat(name, advice, sign, List.of(endings));
  }

  /** For a file whose content no format claims. */
  static void refuseOtherSyntax(InputFile file, FileStart start) {
    refuse(OTHER_SYNTAX, file, start);
  }

  /** A graph that was made from a dump may still carry the dump's keys. */
  static void refuseJson(InputFile file, FileStart start) {
    if (!start.contains("(?i)\"(nodes|source|x|lat|latitude|coordinates)\"\\s*:")) {
      refuse(IN_JSON, file, start);
    }
  }

  private static void refuse(List<UnreadFormat> formats, InputFile file, FileStart start) {
    for (UnreadFormat format : formats) {
      if (format.endings.contains(file.extension())
          || (format.sign != null && start.contains(format.sign))) {
        throw file.error(
            "this looks like " + format.name + ", which is not read; " + format.advice);
      }
    }
  }
}
