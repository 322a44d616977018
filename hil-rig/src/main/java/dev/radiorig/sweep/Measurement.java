package dev.radiorig.sweep;

import dev.radiorig.export.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a sweep.
 *
 * @param verdict pass or fail; skipped if the algorithm does not apply, and then {@code note} says
 *     why
 * @param deliveredShare the share of pairs of a node and a message that were delivered
 */
public record Measurement(
    String topology,
    String algorithm,
    int k,
    double loss,
    int seed,
    int nodes,
    int maxDegree,
    @Nullable Integer distinguishingNumber,
    String verdict,
    @Nullable Integer labelBits,
    @Nullable Long rounds,
    @Nullable Long deliveredRound,
    @Nullable Double deliveredShare,
    @Nullable String digest,
    @Nullable String note) {
  public static final String SKIPPED = "skipped";

  static void writeCsv(List<Measurement> rows, OutputStream out) throws IOException {
    CsvWriter csv = new CsvWriter(out);
    csv.row(
        "topology",
        "algorithm",
        "k",
        "loss",
        "seed",
        "nodes",
        "maxDegree",
        "distinguishingNumber",
        "verdict",
        "labelBits",
        "rounds",
        "deliveredRound",
        "deliveredShare",
        "digest",
        "note");
    for (Measurement row : rows) {
      csv.row(
          row.topology,
          row.algorithm,
          row.k,
          row.loss,
          row.seed,
          row.nodes,
          row.maxDegree,
          row.distinguishingNumber,
          row.verdict,
          row.labelBits,
          row.rounds,
          row.deliveredRound,
          row.deliveredShare,
          row.digest,
          row.note);
    }
    csv.flush();
  }
}
