package dev.radiorig.network.format.table;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The two columns, or keys, that hold a link's ends. Their names come in pairs, so that a third
 * column called "source" is not mistaken for one.
 */
public record LinkColumns(int source, int target) {
  static final LinkColumns FIRST_TWO = new LinkColumns(0, 1);

  /** The more usual come first. */
  static final List<List<String>> NAMES =
      Stream.of(
              "source target",
              "src dst",
              "from to",
              "sourceid targetid",
              "sourcenode targetnode",
              "fromnode tonode",
              "fromnodeid tonodeid",
              "fromid toid",
              "node1 node2",
              "nodea nodeb",
              "id1 id2",
              "vertex1 vertex2",
              "source destination",
              "source dest",
              "src dest",
              "src target",
              "origin destination",
              "sender receiver",
              "tx rx",
              "parent child",
              "node neighbour",
              "node neighbor",
              "start end",
              "startnode endnode",
              "transmitter receiver",
              "txid rxid",
              "srcid dstid",
              "srcnode dstnode",
              "senderid receiverid",
              "txnode rxnode",
              "nodeid neighborid",
              "nodeid neighbourid",
              "sourceieeeaddr targetieeeaddr")
          .map(pair -> List.of(pair.split(" ")))
          .toList();

  private static final Pattern QUALIFIED = Pattern.compile("(?:source|src)[ _.-](\\p{L}{2,})");

  /** The columns that a row names, if it is a header. */
  public static Optional<LinkColumns> of(Row header) {
    if (header.cells().stream().anyMatch(Numbers::isNumber)) {
      return Optional.empty();
    }
    return NAMES.stream()
        .map(
            pair ->
                new LinkColumns(
                    header.column(pair.subList(0, 1)), header.column(pair.subList(1, 2))))
        .filter(found -> found.source >= 0 && found.target >= 0)
        .min(Comparator.comparingInt(found -> Math.min(found.source, found.target)))
        .or(() -> qualified(header));
  }

  static boolean isHeader(Row row) {
    return of(row).isPresent();
  }

  /** Two columns such as source_mac and target_mac. */
  private static Optional<LinkColumns> qualified(Row header) {
    for (int source = 0; source < header.width(); source++) {
      Matcher name = QUALIFIED.matcher(header.cell(source).toLowerCase(Locale.ROOT));
      int target =
          name.matches()
              ? header.column(List.of("target" + name.group(1), "dst" + name.group(1)))
              : -1;
      if (target >= 0) {
        return Optional.of(new LinkColumns(source, target));
      }
    }
    return Optional.empty();
  }
}
