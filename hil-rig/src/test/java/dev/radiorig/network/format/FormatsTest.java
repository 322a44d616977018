package dev.radiorig.network.format;

import static dev.radiorig.options.RunOptions.LARGEST_COMPONENT;
import static dev.radiorig.options.RunOptions.RADIO;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Point;
import dev.radiorig.network.Topology;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.options.RunOptions;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Resources;
import dev.radiorig.testing.Networks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.nio.graph6.Graph6Sparse6Exporter;
import org.jgrapht.nio.graphml.GraphMLImporter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FormatsTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  /** The tables write options as KEY=VALUE, with the keys of a plan or these short ones. */
  private static RunDescription options(String text) {
    Map<String, String> keys =
        Map.of(
            "pdr",
            "minPdr",
            "rssi",
            "minRssi",
            "oneway",
            "oneWay",
            "path",
            "jsonPath",
            "largest",
            "largestComponent");
    RunDescription run = RunDescription.EMPTY;
    for (String given : text == null ? new String[0] : text.split(" ")) {
      String[] pair = given.split("=", 2);
      RunOption<?> option = RunOptions.withKey(keys.getOrDefault(pair[0], pair[0]));
      run =
          run.withTyped(
              option,
              List.of(option == RADIO ? "file" : option == LARGEST_COMPONENT ? "true" : pair[1]));
    }
    return run;
  }

  private Topology read(String name, byte[] content, String options) throws IOException {
    return Topologies.load(
        options(options).withTopology(Files.write(folder.resolve(name), content).toString()),
        notices::add);
  }

  /** In the tables below, ¶ ends a line and → is a tab. */
  private static String text(String cell) {
    return cell.replace('¶', '\n').replace('→', '\t');
  }

  /** The links, then any nodes without one, sorted. */
  private static String describe(Topology topology) {
    Graph graph = topology.graph();
    Set<String> parts = new TreeSet<>();
    graph.forEachEdge(
        (a, b) -> parts.add(Stream.of(a, b).map(graph::name).sorted().collect(joining("-"))));
    IntStream.range(0, graph.size())
        .filter(node -> graph.degree(node) == 0)
        .mapToObj(graph::name)
        .forEach(parts::add);
    return String.join(" ", parts);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "readable.txt", delimiter = '¦', quoteCharacter = '`')
  void readsTheSameHoweverTheFileWasSaved(String name, String options, String links, String content)
      throws IOException {
    String clean = text(content) + "\n";
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(zipped)) {
      gzip.write(clean.getBytes(UTF_8));
    }
    List<byte[]> forms =
        List.of(
            clean.getBytes(UTF_8),
            clean.strip().equals(text(content))
                ? clean.strip().getBytes(UTF_8)
                : clean.getBytes(UTF_8),
            ("\uFEFF" + clean.replace("\n", "\r\n")).getBytes(UTF_8),
            clean.replace("\n", "\r").getBytes(UTF_8),
            ("\n" + clean + "\n\n").getBytes(UTF_8),
            ("\uFEFF" + clean).getBytes("UTF-16LE"),
            clean.getBytes("UTF-16BE"),
            clean.getBytes("windows-1252"),
            zipped.toByteArray());

    for (byte[] form : forms) {
      assertThat(describe(read(name, form, options))).as(new String(form, UTF_8)).isEqualTo(links);
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "refused.txt", delimiter = '¦', quoteCharacter = '`')
  void aRefusalNamesTheCause(String name, String options, String cause, String content) {
    assertThatThrownBy(
            () -> read(name, text(requireNonNullElse(content, "")).getBytes(UTF_8), options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
  }

  @ParameterizedTest
  @CsvFileSource(resources = "noticed.txt", delimiter = '¦', quoteCharacter = '`')
  void whatIsLeftOutOrGuessedIsToldInOneLine(
      String name, String options, String notice, String content) throws IOException {
    read(name, text(content).getBytes(UTF_8), options);
    if (notice == null) {
      assertThat(notices).isEmpty();
    } else {
      assertThat(notices).singleElement().asString().contains(notice);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gain 0 1 -60¶gain 1 0 -61¶noise 0 -100 4",
        "3 2¶0 71 902¶1 455 13¶2 38 640¶0 1 968¶0 2 264",
        "100 1 2¶120 2 3¶140 3 4",
        "0 0.0 5 5¶1 0.0 7 5¶0 1.0 6 5¶1 1.0 8 5",
        "speed: 4¶power: 5¶name: lab"
      })
  void noOptionIsAdvisedThatWouldGiveAWrongGraph(String content) {
    assertThatThrownBy(() -> read("t.txt", text(content).getBytes(UTF_8), null))
        .isInstanceOf(InputException.class)
        .hasMessageNotContainingAny("--format", "--range");
  }

  @Test
  void aTablePastedWithItsMarkdownFenceIsRead() throws IOException {
    assertThat(describe(read("e.csv", "```csv\nfrom,to\na,b\n```\n".getBytes(UTF_8), null)))
        .isEqualTo("a-b");
  }

  @Test
  void aNoBreakSpaceInYamlIsNamed() {
    assertThatThrownBy(
            () -> read("p.yaml", "nodes:\n  - id:\u00a01\n    x: 0\n".getBytes(UTF_8), null))
        .hasMessageContaining("p.yaml:2: a no-break space");
  }

  @Test
  void anExternalEntityIsNeverResolved() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hunter2");
    String xml =
        "<?xml version='1.0'?><!DOCTYPE graphml [<!ENTITY e SYSTEM '"
            + secret.toUri()
            + "'>]><graphml><graph><node id='a'><data"
            + " key='label'>&e;</data></node></graph></graphml>";
    assertThatThrownBy(() -> read("g.graphml", xml.getBytes(UTF_8), null))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "g.json | {\"graph\": | {\"graph\":",
        "g.gml | graph [ | 'a [ '",
        "g.dot | graph { | {",
        "g.graphml | <graphml> | <a>"
      })
  void deepNestingIsRefused(String name, String start, String level) {
    assertThatThrownBy(() -> read(name, (start + level.repeat(100_000)).getBytes(UTF_8), null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("64");
  }

  @Test
  @Tag("slow")
  void anyDamageToAFileGivesATopologyOrAnInputError() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (String row :
        Resources.text(getClass(), "readable.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .toList()) {
      String[] cells =
          Arrays.stream(row.split("¦"))
              .map(cell -> cell.strip().replace("`", ""))
              .toArray(String[]::new);
      for (int attempt = 0; attempt < 40; attempt++) {
        StringBuilder damaged = new StringBuilder(text(cells[3]));
        int at = random.nextInt(damaged.length());
        damaged.replace(
            at,
            random.nextInt(4) == 0 ? damaged.length() : at + random.nextInt(3),
            List.of("", "\"", "\n", "-1", "[", "}", ",", "<", " ", "null", "1e999")
                .get(random.nextInt(11)));
        try {
          assertThat(
                  read(
                          cells[0],
                          damaged.toString().getBytes(UTF_8),
                          cells[1].isEmpty() ? null : cells[1])
                      .graph()
                      .size())
              .isPositive();
        } catch (InputException expected) {
          refused++;
        } catch (RuntimeException crash) {
          throw new AssertionError(damaged.toString(), crash);
        }
      }
    }
    assertThat(refused).isPositive();
  }

  @ParameterizedTest
  @EnumSource(TopologyWriter.class)
  void whatIsWrittenReadsBackWithPositionsAndDisplayNames(TopologyWriter writer)
      throws IOException {
    Topology original =
        new Topology(
            "t",
            Graph.of(List.of("</x>&\"'", "Küche \\", "-- graph"), new int[] {0, 1, 1, 2}),
            new Point[] {new Point(1.5, -2, 3), Point.of(1e-7, 0), null},
            Map.of(1, "R&D"));
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    writer.write(original, written);

    Topology again = read("unnamed", written.toByteArray(), null);
    assertThat(describe(again)).isEqualTo(describe(original));
    assertThat(again.positions()).containsExactly(original.positions());
    assertThat(again.displayNames()).isEqualTo(original.displayNames());
  }

  @Test
  void anIndependentLibraryAgreesOnGraphmlAndSparse6() throws IOException {
    for (int n : List.of(2, 4, 8, 16, 70)) {
      Topology ours = Topology.of("t", Networks.random(n, n, n));
      ByteArrayOutputStream graphml = new ByteArrayOutputStream();
      TopologyWriter.GRAPHML.write(ours, graphml);
      SimpleGraph<String, DefaultEdge> theirs = new SimpleGraph<>(DefaultEdge.class);
      GraphMLImporter<String, DefaultEdge> importer = new GraphMLImporter<>();
      importer.setVertexFactory(id -> id);
      importer.importGraph(theirs, new StringReader(graphml.toString(UTF_8)));
      for (Graph6Sparse6Exporter.Format format : Graph6Sparse6Exporter.Format.values()) {
        StringWriter code = new StringWriter();
        new Graph6Sparse6Exporter<String, DefaultEdge>(format).exportGraph(theirs, code);
        assertThat(describe(read("g.g6", code.toString().getBytes(UTF_8), null)))
            .isEqualTo(describe(ours));
      }
    }
  }
}
