package dev.radiorig.tools.sweep;

import dev.radiorig.json.Json;
import dev.radiorig.output.export.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run of a sweep. The components are the columns of sweep.csv, in order.
 *
 * @param verdict pass or fail; skipped if the algorithm does not apply, and then {@code note} says
 *     why
 * @param deliveredShare the share of pairs of a node and a message that were delivered
 * @param busiest the most transmissions of any one node
 * @param beyondLabel what else its nodes were given: advice, a seed, or both
 * @param radio the options that choose it; absent for the paper's
 * @param options those of the labeling scheme
 * @param command repeats a run that failed
 * @param packets like the goal, the options that were given for them
 * @param program the command that ran its nodes, unless they were virtual
 * @param txMicros like the two after it, the sum over all nodes
 * @param mostMillijoules the energy of the node that spent most
 */
public record SweepRow(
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
    @Nullable String note,
    @Nullable Long transmissions,
    @Nullable Long busiest,
    @Nullable Long largestMessageBytes,
    @Nullable String beyondLabel,
    @Nullable String radio,
    @Nullable String options,
    @Nullable String command,
    @Nullable String phy,
    @Nullable Integer mtu,
    @Nullable Boolean fragment,
    @Nullable Integer messageBytes,
    @Nullable String packets,
    @Nullable String goal,
    @Nullable String program,
    @Nullable Long largestBytes,
    @Nullable Long deliveredMicros,
    @Nullable Long totalMicros,
    @Nullable Long txMicros,
    @Nullable Long rxMicros,
    @Nullable Double millijoules,
    @Nullable Double mostMillijoules) {

  public static final String SKIPPED = "skipped";

  static void writeCsv(Collection<SweepRow> rows, OutputStream out) throws IOException {
    List<String> columns =
        Arrays.stream(SweepRow.class.getRecordComponents()).map(RecordComponent::getName).toList();
    CsvWriter csv = new CsvWriter(out);
    csv.row(columns.toArray());
    for (SweepRow row : rows) {
      Map<?, ?> cells = Json.MAPPER.convertValue(row, Map.class);
      csv.row(columns.stream().map(cells::get).toArray());
    }
    csv.flush();
  }
}
