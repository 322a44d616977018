package dev.radiorig.network.format.document;

import static dev.radiorig.network.format.document.JsonValues.textOf;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.network.builder.Measurement;
import dev.radiorig.network.format.table.MeasuredColumns;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a link object says of its radio: ratios and strengths under their usual keys, and the
 * transmit quality, tq, of Freifunk's mesh maps.
 *
 * @param backward absent unless the link gives each direction
 * @param bidirectional absent unless the link says whether its one value holds both ways
 */
record LinkQuality(
    Measurement forward, @Nullable Measurement backward, @Nullable Boolean bidirectional) {
  static final LinkQuality UNKNOWN = new LinkQuality(Measurement.ofRatio(""), null, false);

  static boolean isOfMeshMap(JsonNode link) {
    return link.has("tq") || link.has("source_tq") || link.has("target_tq");
  }

  /** Empty if the link has none. */
  static String typeOf(JsonNode link) {
    JsonNode vpn = link.path("vpn");
    return vpn.asBoolean() || Numbers.isTrue(vpn.asText()) ? "vpn" : textOf(link.path("type"));
  }

  static Optional<LinkQuality> of(JsonNode link, Row keys, MeasuredColumns measured) {
    if (link.has("source_tq") || link.has("target_tq")) {
      return Optional.of(
          new LinkQuality(
              Measurement.ofRatio(textOf(link.path("source_tq"))),
              Measurement.ofRatio(textOf(link.path("target_tq"))),
              null));
    }
    if (link.has("tq")) {
      // graph.json gives the inverse: 1 is perfect, and 2 loses half.
      double tq = Numbers.parse(textOf(link.path("tq")));
      return Optional.of(
          new LinkQuality(
              Measurement.ofRatio(tq > 1 ? Double.toString(1 / tq) : textOf(link.path("tq"))),
              null,
              bidirectionalOf(link)));
    }
    return measured.isEmpty() && measured.channel() < 0
        ? Optional.empty()
        : Optional.of(
            new LinkQuality(
                measured.in(
                    new Row(0, keys.cells().stream().map(key -> textOf(link.path(key))).toList())),
                null,
                bidirectionalOf(link)));
  }

  private static @Nullable Boolean bidirectionalOf(JsonNode link) {
    JsonNode flag = link.has("bidirect") ? link.path("bidirect") : link.path("bidir");
    boolean isSilent = Numbers.isBlank(textOf(flag)) || flag.isNumber();
    return isSilent ? null : Numbers.isTrue(flag.asText());
  }

  boolean holdsBothWays(boolean inDirectedGraph) {
    return requireNonNullElse(bidirectional, !inDirectedGraph);
  }
}
