package dev.radiorig.network.format.text;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Limits;
import dev.radiorig.input.Lines;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Text;
import java.io.StringReader;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.graph6.Graph6Sparse6EventDrivenImporter;

/** graph6 and sparse6, one graph to a line, through JGraphT. Nodes are numbered from 0. */
public final class Graph6Reader {
  private static final int BIAS = 63;

  private Graph6Reader() {}

  public static boolean recognises(FileStart start) {
    return start.startsWith(">>(graph|sparse)6<<");
  }

  /** Without its heading, the format has only its alphabet to show. */
  public static boolean couldRead(FileStart start) {
    return start
        .text()
        .lines()
        .map(String::strip)
        .allMatch(
            line -> line.isEmpty() || (line.matches(":?[?-~]+") && !line.matches("\\w+\\|\\w+")));
  }

  public static void read(TopologyBuilder builder) {
    Lines.forEach(
        builder.file(),
        (number, line) -> {
          String code = line.replaceFirst("^>>(graph|sparse)6<<", "");
          if (code.isEmpty()) {
            return;
          }
          builder.at(number);
          builder.beginGraph();
          if (builder.isWanted()) {
            decode(builder, code);
          }
        });
  }

  private static void decode(TopologyBuilder builder, String code) {
    if (!code.matches(":?[?-~]+")) {
      throw builder.error("expected graph6 or sparse6, which use only the characters ? to ~");
    }
    boolean sparse = code.startsWith(":");
    String body = code.substring(sparse ? 1 : 0);
    int digits = body.startsWith("~~") ? 6 : body.startsWith("~") ? 3 : 1;
    int start = digits / 3;
    if (body.length() < start + digits) {
      throw builder.error("the line ends within the number of nodes");
    }
    long size =
        body.substring(start, start + digits)
            .chars()
            .asLongStream()
            .reduce(0, (value, digit) -> value * 64 + digit - BIAS);
    Limits.checkSize(builder.file().name(), (double) size, 0);
    if (!sparse && body.length() - start - digits != (size * (size - 1) / 2 + 5) / 6) {
      throw builder.error("the line's length does not fit a graph of " + Text.count(size, "node"));
    }
    builder.numberedNodes((double) size, 0);
    Graph6Sparse6EventDrivenImporter importer = new Graph6Sparse6EventDrivenImporter();
    importer.addEdgeConsumer(
        edge -> {
          // The padding at the end of sparse6 can spell a node that does not exist.
          if (Math.max(edge.getFirst(), edge.getSecond()) < size) {
            builder.link(edge.getFirst().toString(), edge.getSecond().toString());
          }
        });
    try {
      importer.importInput(new StringReader(code));
    } catch (ImportException e) {
      throw builder.error("expected graph6 or sparse6: " + Causes.of(e));
    }
  }
}
