package dev.radiorig.network.format.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.radiorig.input.Documents;
import dev.radiorig.input.FileStart;
import dev.radiorig.input.InputFile;
import dev.radiorig.network.builder.TopologyBuilder;
import java.io.IOException;
import java.io.Reader;
import java.util.Set;

/** Finds the graphs in a JSON or YAML file, and hands each to a {@link GraphObjectReader}. */
public final class DocumentReader {
  private static final String SHAPES =
      "found neither links nor nodes with coordinates; the shapes that are read are lists of nodes"
          + " and links (NetJSON, networkx, d3, Cytoscape, Zigbee2MQTT, Freifunk), positions in a"
          + " list or by name, GeoJSON points, and neighbours by node";

  private static final String YAML_KEY = "[\"']?[\\w .-]+[\"']?:";

  private interface Syntax {
    JsonParser parserOf(Reader text) throws IOException;
  }

  private interface Pass<T> {
    T over(JsonParser parser) throws IOException;
  }

  private DocumentReader() {}

  public static boolean recognisesJson(FileStart start) {
    return start.codeStartsWith("\\{\\s*[\"}]|\\[\\s*[\\[{\\]]");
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
    read(builder, Documents::jsonParser);
  }

  public static void readYaml(TopologyBuilder builder) {
    read(builder, Documents::yamlParser);
  }

  private static void read(TopologyBuilder builder, Syntax syntax) {
    Set<String> wrapped = parse(builder.file(), syntax, WrappedGraphs::find);
    if (!parse(builder.file(), syntax, parser -> readGraphs(builder, parser, wrapped))) {
      throw builder.file().error(0, SHAPES);
    }
  }

  /** Reads the values at some paths, or else those at the top. True if one was of a known shape. */
  private static boolean readGraphs(TopologyBuilder builder, JsonParser parser, Set<String> paths)
      throws IOException {
    boolean known = false;
    while (parser.nextToken() != null) {
      if (paths.isEmpty()
          || (parser.isExpectedStartObjectToken()
              && paths.contains(WrappedGraphs.pathOf(parser)))) {
        known |= new GraphObjectReader(builder, parser).read(paths.isEmpty());
      }
    }
    return known;
  }

  private static <T> T parse(InputFile file, Syntax syntax, Pass<T> pass) {
    return file.read(
        text -> {
          try (JsonParser parser = syntax.parserOf(text)) {
            return pass.over(parser);
          } catch (JsonProcessingException e) {
            throw Documents.explain(file, e);
          }
        });
  }
}
