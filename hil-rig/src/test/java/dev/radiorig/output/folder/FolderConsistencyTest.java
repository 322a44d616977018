package dev.radiorig.output.folder;

import static dev.radiorig.testing.Cli.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderConsistencyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          result.json     | "nodes": [       | "nodes": [{"name":"x","label":"","device":"virtual","source":false,"held":0}, | result.json has 4 nodes, and topology.json 3
          result.json     | "name": "1"      | "name": "one"   | list different nodes
          result.json     | "sources": 3     | "sources": 2    | counts 2 sources
          experiment.json | "node": "2"      | "node": "9"     | names the node '9'
          labels.json     | "kb"             | "tn"            | different algorithms
          trace.jsonl     | "node":"2"       | "node":"7"      | unknown node '7'
          """)
  void filesThatContradictEachOtherAreBadInput(
      String file, String text, String edited, String cause) throws IOException {
    rig("run path:3 --crash 2@2 --out", folder).gives(1);
    Files.writeString(
        folder.resolve(file), Files.readString(folder.resolve(file)).replace(text, edited));
    rig("report", folder).gives(2, cause);
  }
}
