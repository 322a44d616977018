package dev.radiorig.network.format.document;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.radiorig.input.Documents;
import dev.radiorig.input.FileStart;
import dev.radiorig.input.InputFile;
import dev.radiorig.network.builder.TopologyBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Finds the graphs in a JSON or YAML file, and hands each to a {@link GraphObjectReader}. */
public final class DocumentReader {
  private static final String SHAPES =
      "found neither links nor nodes with coordinates; the shapes that are read are lists of nodes"
          + " and links (NetJSON, networkx, d3, Cytoscape, Zigbee2MQTT, Freifunk), positions in a"
          + " list or by name, GeoJSON points, and neighbours by node; --json-path says where they"
          + " are, and --columns what their keys are";

  private static final String YAML_KEY = "[\"']?[\\w .-]+[\"']?:";

  private interface Syntax {
    JsonParser parserOf(BufferedReader text) throws IOException;
  }

  private interface Pass<T> {
    T over(JsonParser parser) throws IOException;
  }

  private final TopologyBuilder builder;
  private final Syntax syntax;

  /** Where the graph is. Any paths after the first hold further parts of it. */
  private final List<String> paths;

  private DocumentReader(TopologyBuilder builder, Syntax syntax) {
    this.builder = builder;
    this.syntax = syntax;
    paths =
        Arrays.stream(requireNonNullElse(builder.options().jsonPath(), ".").split(",", -1))
            .map(JsonPaths::parse)
            .distinct()
            .toList();
  }

  private static boolean isMeshtasticInfo(FileStart start) {
    return start.contains("(?m)^" + MeshNodes.INFO_HEADING + "\\{");
  }

  public static boolean recognisesJson(FileStart start) {
    return isMeshtasticInfo(start) || start.codeStartsWith("\\{\\s*[\"}]|\\[\\s*[\\[{\\]]");
  }

  /** A key alone would not do, since lists of neighbours have those too; a map must be nested. */
  public static boolean recognisesYaml(FileStart start) {
    return start.codeStartsWith("%YAML|---\\s|(-\\h+)?" + YAML_KEY + "\\s|-\\h+\\{")
        && start.codeContains(
            "(?m)^(\\h*-\\h+\\{?"
                + YAML_KEY
                + "\\s|"
                + YAML_KEY
                + "(\\h+[\\[{]|\\h*\\R\\s*(\\h"
                + YAML_KEY
                + "\\s|-\\h)))");
  }

  public static void readJson(TopologyBuilder builder) {
    boolean isInfo = isMeshtasticInfo(new FileStart(builder.file()));
    new DocumentReader(
            builder, text -> Documents.jsonParser(isInfo ? MeshNodes.nodesOfInfo(text) : text))
        .read();
  }

  public static void readYaml(TopologyBuilder builder) {
    new DocumentReader(builder, Documents::yamlParser).read();
  }

  private void read() {
    String root = paths.get(0);
    Set<String> wrapped =
        parse(
            root,
            parser -> paths.size() > 1 ? Set.of() : WrappedGraphs.find(parser, !root.isEmpty()));
    if (!parse(JsonPaths.TOP, parser -> readGraphs(parser, wrapped))) {
      builder.requireChosenColumns();
      throw builder.file().error(SHAPES);
    }
  }

  /** Reads the wrapped graphs, or else the first path. True if one was of a known shape. */
  private boolean readGraphs(JsonParser parser, Set<String> wrapped) throws IOException {
    Set<String> starts = wrapped.isEmpty() ? Set.of(paths.get(0)) : wrapped;
    boolean known = false;
    boolean isOnly = starts.size() == 1;
    do {
      if (parser.currentToken().isStructStart() && starts.contains(JsonPaths.of(parser))) {
        GraphObjectReader graph = new GraphObjectReader(builder);
        graph.add(parser, wrapped.isEmpty());
        if (isOnly) {
          addOtherParts(graph);
        }
        isOnly = false;
        known |= graph.finish();
      }
    } while (parser.nextToken() != null);
    return known;
  }

  private void addOtherParts(GraphObjectReader graph) {
    List<String> others =
        paths.size() == 1 && graph.mayHaveOtherParts()
            ? parse(paths.get(0), parser -> OtherLists.choose(builder, parser, graph.paths()))
            : paths.subList(1, paths.size());
    for (String path : others) {
      parse(
          path,
          parser -> {
            graph.add(parser, true);
            return graph;
          });
    }
  }

  /** Runs a pass with the parser at the value of a path. */
  private <T> T parse(String path, Pass<T> pass) {
    InputFile file = builder.file();
    return file.read(
        text -> {
          try (JsonParser parser = syntax.parserOf(text)) {
            JsonPaths.seek(parser, path, file);
            return pass.over(parser);
          } catch (JsonProcessingException e) {
            throw Documents.explain(file, e);
          }
        });
  }
}
