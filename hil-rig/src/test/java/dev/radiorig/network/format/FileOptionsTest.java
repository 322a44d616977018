package dev.radiorig.network.format;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.api.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that settle how a file is read, as a user gives them. */
class FileOptionsTest {
  @TempDir Path folder;

  @Test
  void inspectSaysInOneLineHowItReadAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("calls.txt"), "10 a b\n20 b c\n");
    String reading = "csv; columns source=2,target=3; linked as listed";
    rig("inspect --columns source=2,target=3", file).gives(0, "read as " + reading);
    assertThat(
            rig("inspect --json --columns _,source,target", file)
                .gives(0)
                .json()
                .path("readAs")
                .asText())
        .isEqualTo(reading);
    assertThat(rig("inspect path:3").gives(0).out()).doesNotContain("read as");
  }

  @Test
  void theyApplyToASweepsPlan() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("log.json"),
            "{\"log\": [[11, \"a\", \"b\"], [11, \"b\", \"c\"], [12, \"a\", \"c\"]]}");
    Path plan =
        Files.writeString(
            folder.resolve("plan.yaml"), "sweeps:\n  - topologies: ['" + file + "']\n");
    rig(
            "sweep --json-path log --columns channel,source,target --channel 11 --plan "
                + plan
                + " --out",
            folder.resolve("out"))
        .gives(0, "1 pass");
    assertThat(folder.resolve("out/sweep.csv")).content().contains(",kb,3,0.0,1,3,2,2,pass,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sorce=1,target=2  | unknown role 'sorce'
          source=2          | source with target
          x,y,lon,lat       | either x with y or lon with lat
          source=0,target=1 | a number from 1
          source=2,target=2 | repeats a role or a column
          lon,lat           | a number for a coordinate
          """)
  void columnsThatMakeNoSenseAreRefused(String columns, String reason) throws IOException {
    rig("inspect --columns " + columns, Files.writeString(folder.resolve("links.csv"), "a,b\n"))
        .gives(2, reason);
  }

  @Test
  void linkTypesAreChosenInAPlanAndInTheApi() throws IOException {
    Path map =
        Files.writeString(
            folder.resolve("map.json"),
            "{\"links\": [{\"source\": \"a\", \"target\": \"b\", \"tq\": 1, \"type\":"
                + " \"other\"}]}");
    Path plan =
        Files.writeString(
            folder.resolve("plan.yaml"),
            "sweeps: [{topologies: ['" + map + "'], linkTypes: [wifi, other]}]");
    rig("sweep --plan " + plan + " --out", folder.resolve("out")).gives(0, "1 pass");
    assertThat(
            Rig.on(map.toString()).linkTypes("wifi", "other").run(folder.resolve("api")).passed())
        .isTrue();
  }
}
