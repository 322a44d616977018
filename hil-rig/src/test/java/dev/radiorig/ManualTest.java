package dev.radiorig;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.radiorig.device.Device;
import dev.radiorig.experiment.Scenarios;
import dev.radiorig.gpio.Pins;
import dev.radiorig.input.Documents;
import dev.radiorig.input.InputFile;
import dev.radiorig.json.Json;
import dev.radiorig.lab.LabFile;
import dev.radiorig.network.format.Format;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.support.Resources;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.SerialFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's examples are true. Its commands are run by {@code .ci/docs}. */
class ManualTest {
  private static final Path DOCS = Tools.PROJECT.resolve("docs");

  @TempDir Path folder;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(DOCS)) {
      return Stream.concat(Stream.of(DOCS.resolveSibling("README.md")), files)
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  private static Path pageNamed(String name) throws IOException {
    return pages().stream().filter(page -> page.endsWith(name)).findFirst().orElseThrow();
  }

  private static List<String> find(String page, String pattern) throws IOException {
    List<String> found =
        Pattern.compile(pattern)
            .matcher(Files.readString(pageNamed(page)))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(found).as(pattern).isNotEmpty();
    return found;
  }

  @Test
  void theFirmwareHoldsTheProtocolPagesConversation() throws IOException {
    Device device =
        new Device(
            "pi-1",
            1,
            Map.of("round-robin", Networks.CATALOG.algorithms().get("round-robin")),
            new MemoryStore(),
            Pins.NONE);
    assertThat(find("protocol.md", "(?m)^> (.*)"))
        .zipSatisfy(
            find("protocol.md", "(?m)^< (.*)"),
            (request, reply) ->
                assertThatCode(
                        () -> {
                          String actual =
                              new String(
                                  Codec.encode(
                                      device.handle(Codec.decode(request.getBytes(UTF_8))).get(0)),
                                  UTF_8);
                          assertThat(
                                  Json.MAPPER.readTree(
                                      actual
                                          .replace(device.info().instance(), "5f3a")
                                          .replace(Resources.version(), "0.1.0")))
                              .isEqualTo(Json.MAPPER.readTree(reply));
                        })
                    .doesNotThrowAnyException());
  }

  @Test
  void theSerialFramesAreAsShown() throws IOException {
    SerialFrame frame = new SerialFrame(true, SerialFrame.Kind.END, 42, 0, "{}".getBytes(UTF_8));
    assertThat(find("protocol.md", "(?m)^(#RR1 [RD] .*\n)"))
        .containsExactly(
            new String(frame.encode(), US_ASCII),
            new String(frame.acknowledgement().encode(), US_ASCII));
  }

  @Test
  void everyFormatHasAnExampleThatIsRecognisedAndRead() throws IOException {
    Set<Format> shown = new HashSet<>();
    for (String row : find("formats.md", "(?m)^\\| `(\\w+` \\| `.*)")) {
      String format = row.substring(0, row.indexOf('`'));
      Path file =
          Files.writeString(
              folder.resolve(format.equals("adjlist") ? "example.adjlist" : "example"),
              row.split("`")[2].replace('⏎', '\n'));
      rig(
              "inspect"
                  + (row.contains("Needs `--range")
                      ? " --range 5"
                      : row.contains("Needs `--min-pdr")
                          ? " --min-pdr 0.5"
                          : row.contains("Needs `--min-rssi") ? " --min-rssi -90" : ""),
              file)
          .gives(0, "lower bound");
      shown.add(Format.named(format));
    }
    assertThat(shown).containsExactlyInAnyOrder(Format.values());
  }

  @Test
  void theYamlExamplesAreRead() throws IOException {
    assertThat(Scenarios.read(yamlOf("faults.md")).faults()).hasSize(10);
    assertThat(Documents.read(yamlOf("shared-lab.md"), LabFile.class))
        .hasNoNullFieldsOrProperties();
  }

  private InputFile yamlOf(String page) throws IOException {
    return InputFile.ours(
        Files.writeString(
            folder.resolve(page + ".yaml"), find(page, "(?s)```yaml\n(.*?)```").get(0)));
  }

  @Test
  void theClassesThatThePagesNameExist() throws IOException {
    Set<String> classes = new HashSet<>();
    for (String module : List.of("node-firmware", "medium-server", "hil-rig")) {
      try (Stream<Path> files = Files.walk(Tools.PROJECT.resolve(module + "/src"))) {
        files.forEach(file -> classes.add(file.getFileName().toString().replace(".java", "")));
      }
    }
    for (String page : List.of("errata.md", "architecture.md", "contributing.md")) {
      assertThat(find(page, "`([A-Z][a-z][A-Za-z]+)`")).isSubsetOf(classes);
    }
  }

  @Test
  void everyLinkBetweenPagesLeadsToAFileAndAHeading() throws IOException {
    for (Path page : pages()) {
      for (MatchResult link :
          Pattern.compile("]\\(([^):#]*)(?:#([^)]+))?\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as(page + link.group()).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.toLowerCase(Locale.ROOT)
                                  .replaceAll("[^\\w -]", "")
                                  .strip()
                                  .replace(' ', '-')))
              .as(page + link.group())
              .contains(link.group(2));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1-flooding.md, flood.py", "2-labels.md, turns.py", "python.md, aloha.py"})
  void theGuideShowsTheFilesThatItRuns(String page, String file) throws IOException {
    assertThat(find(page, "(?s)```python\n(.*?)```"))
        .containsExactly(Files.readString(DOCS.resolve("examples/guide/" + file)));
  }
}
