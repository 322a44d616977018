package dev.radiorig.output.export;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.Source;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.support.Units;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** nodes.csv: a row for each node. */
public final class NodesCsv {
  private NodesCsv() {}

  public static void write(RunResult result, Graph graph, List<Source> sources, OutputStream out)
      throws IOException {
    Map<String, String> texts =
        sources.stream().collect(Collectors.toMap(Source::node, Source::text));
    CsvWriter csv = new CsvWriter(out);
    csv.row(
        "name",
        "degree",
        "label",
        "labelBits",
        "device",
        "source",
        "message",
        "held",
        "missing",
        "stoppedRound",
        "takenOverInRound",
        "transmissions",
        "largestMessage",
        "txMicros",
        "rxMicros",
        "millijoules");
    for (int i = 0; i < result.nodes().size(); i++) {
      NodeResult node = result.nodes().get(i);
      csv.row(
          node.name(),
          graph.degree(i),
          node.label(),
          node.label().length(),
          node.device(),
          node.source(),
          texts.get(node.name()),
          node.held(),
          requireNonNullElse(node.missing(), 0),
          node.stoppedRound(),
          node.takenOverInRound(),
          node.transmissions(),
          node.largestMessage(),
          node.txMicros(),
          node.rxMicros(),
          node.millijoules() == null ? null : Units.decimal(node.millijoules()));
    }
    csv.flush();
  }
}
