package dev.radiorig.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.radio.Graph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeValuesTest {
  @Test
  void aRowOfDashesAndNumbersThatASpreadsheetRespelledMakeNoDifference(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("m.csv"), "node,text\n-,-\n7.0,a\n1E+01,b\n2.0,c\n");
    Graph graph = Graph.of(List.of("7", "10", "2", "2.0"), new int[0]);
    assertThat(NodeValues.read(InputFile.ours(file), graph, List.of("text")))
        .isEqualTo(Map.of("7", "a", "10", "b", "2.0", "c"));
  }
}
