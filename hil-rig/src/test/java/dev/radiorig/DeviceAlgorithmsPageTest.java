package dev.radiorig;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.json.Json;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.Tools;
import dev.radiorig.tools.replay.TestVectors;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.WireMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The transcripts on the algorithms' pages are what the nodes do, as the test vectors give it. */
class DeviceAlgorithmsPageTest {
  @TempDir Path folder;

  static Stream<String> transcripts() throws IOException {
    StringBuilder pages = new StringBuilder();
    for (String algorithm : Networks.CATALOG.algorithms().keySet()) {
      pages.append(
          Files.readString(
              Tools.PROJECT.resolve("docs/reference/algorithms/" + algorithm + ".md")));
    }
    return Pattern.compile("(?s)```transcript\n(.*?)```")
        .matcher(pages)
        .results()
        .map(block -> block.group(1));
  }

  @Test
  void everyAlgorithmButThePapersGossipHasOne() throws IOException {
    Set<String> shown =
        transcripts()
            .map(text -> text.replaceFirst("(?s).*?--algorithm (\\S+).*", "$1"))
            .collect(Collectors.toSet());
    assertThat(Networks.CATALOG.algorithms().keySet())
        .filteredOn(name -> !shown.contains(name))
        .containsExactly("gossip-paper");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("transcripts")
  void itIsTrue(String transcript) throws IOException {
    String options = transcript.lines().findFirst().orElseThrow();
    rig("run " + options + " --out", folder.resolve("run")).gives(0);
    rig("export --vectors", folder.resolve("vectors"), folder.resolve("run")).gives(0);
    TestVectors vectors =
        Json.MAPPER.readValue(folder.resolve("vectors").toFile(), TestVectors.class);
    assertThat(transcript).isEqualTo(options + "\n" + describe(vectors));
  }

  private static String describe(TestVectors vectors) {
    StringBuilder text = new StringBuilder();
    Map<Long, List<String>> rounds = new TreeMap<>();
    for (TestVectors.Node node : vectors.nodes()) {
      Image image = node.image();
      TestVectors.Step last = node.steps().get(node.steps().size() - 1);
      text.append(
          "node %s: label '%s'%s%s%s, stops after round %d\n"
              .formatted(
                  node.name(),
                  image.label(),
                  image.advice().isEmpty() ? "" : ", advice " + image.advice(),
                  image.seed() == null ? "" : ", seed " + image.seed(),
                  image.source() == null ? "" : ", message " + image.source().id(),
                  last.round()));
      for (TestVectors.Step step : node.steps()) {
        WireMessage sent = step.action().message();
        if (sent != null) {
          List<Integer> ids = sent.payload().stream().map(SourceMessage::id).toList();
          rounds
              .computeIfAbsent(step.round() + 1, round -> new ArrayList<>())
              .add(
                  node.name()
                      + " sends "
                      + sent.kind()
                      + " "
                      + (sent.data() == null
                          ? sent.values()
                          : HexFormat.of().formatHex(Base64.getDecoder().decode(sent.data())))
                      + (ids.isEmpty() ? "" : " with " + ids));
        }
      }
    }
    rounds.forEach(
        (round, sent) -> text.append("round " + round + ": " + String.join("; ", sent) + "\n"));
    return text.toString();
  }
}
