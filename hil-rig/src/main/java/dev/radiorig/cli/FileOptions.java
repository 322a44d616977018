package dev.radiorig.cli;

import dev.radiorig.input.InputFile;
import dev.radiorig.network.Topology;
import dev.radiorig.network.builder.OneWay;
import dev.radiorig.network.format.Format;
import dev.radiorig.network.format.ReadOptions;
import dev.radiorig.network.format.Topologies;
import dev.radiorig.support.Feedback;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How topology files and other input are read. */
final class FileOptions {
  static final String TOPOLOGY_HELP =
      "A file, - for standard input, or one of path:N, cycle:N, star:N, complete:N, grid:WxH, tn:X,"
          + " tree:N[,SEED] and disk:N,MEAN_DEGREE[,SEED].";

  @Option(
      names = "--range",
      paramLabel = "R",
      description = "The file holds positions or distances; nodes within R are neighbours.")
  private @Nullable Double range;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "csv, edges, adjlist, positions, matrix, k7, tossim, ns2, json, yaml, graphml, cooja,"
              + " kml, gml, dot, mtx, dimacs or graph6. Default: from name and content.")
  private @Nullable String format;

  @Option(
      names = "--columns",
      paramLabel = "ROLES",
      description =
          "What the columns or keys hold: source=2,target=3, or x=East,y=North, or in their order,"
              + " as in lon,lat.")
  private @Nullable String columns;

  @Option(
      names = "--json-path",
      paramLabel = "PATH",
      description =
          "Where in JSON or YAML the network is, such as data.mesh, or its parts: sites,hops.")
  private @Nullable String jsonPath;

  @Option(
      names = "--channel",
      paramLabel = "N",
      description = "Use only what was measured on this channel. Default: the mean of all.")
  private @Nullable Integer channel;

  @Option(names = "--graph", paramLabel = "N", description = "Which of the file's graphs, from 1.")
  private @Nullable Integer graph;

  @Option(
      names = "--min-pdr",
      paramLabel = "P",
      description = "The delivery ratio that makes a measured link a link.")
  private @Nullable Double minPdr;

  @Option(
      names = "--min-rssi",
      paramLabel = "DBM",
      description = "The signal strength, such as -90, that makes a measured link a link.")
  private @Nullable Double minRssiDbm;

  @Option(
      names = "--one-way",
      paramLabel = "keep|drop",
      description = "What becomes of links that the file gives in one direction only.")
  private @Nullable OneWay oneWay;

  @Option(names = "--largest-component", description = "Keep only the largest connected component.")
  private boolean largestComponent;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of files that are not Unicode. Default: windows-1252.")
  private @Nullable Charset encoding;

  Topology load(String topology, Feedback feedback) {
    return load(topology, false, feedback);
  }

  /** For a run that may use what the file says about its radio. */
  Topology load(String topology, boolean usesRadioOfFile, Feedback feedback) {
    feedback.progress("reading " + topology);
    return Topologies.load(
        topology,
        ReadOptions.NONE
            .withFormat(format == null ? null : Format.named(format))
            .withRange(range)
            .withColumns(columns)
            .withJsonPath(jsonPath)
            .withChannel(channel)
            .withGraph(graph)
            .withMinPdr(minPdr)
            .withMinRssiDbm(minRssiDbm)
            .withOneWay(oneWay)
            .withEncoding(encoding)
            .withLargestComponent(largestComponent)
            .withRadioOfFile(usesRadioOfFile),
        feedback::notice);
  }

  InputFile open(String location, Feedback feedback) {
    return InputFile.open(location, encoding, feedback::notice);
  }
}
