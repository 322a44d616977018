package dev.radiorig.tools.explain;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Scenarios;
import dev.radiorig.input.InputFile;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grid:6x6 --loss 0.03",
        "path:4 --algorithm tdma --option patience=1 --loss 0.6",
        "grid:4x4 --jam 5@3-40 --cut 0,1@500-600 --loss 0.01"
      })
  void theScenarioStillFailsAndNeedsEveryOneOfItsFaults(String options) {
    Path run = folder.resolve("run");
    rig("run " + options + " --out", run).gives(1, "receptions: ", "rig explain");
    rig("explain", run).gives(0, "enough to make it fail", "does not hear");
    rig("explain", run).gives(0, "enough to make it fail");
    assertThat(run.resolve("explained.yaml")).content().contains("- type: ");
    Scenario few = Scenarios.read(InputFile.ours(run.resolve("explained.yaml")));
    rig(
            "run " + options.replaceFirst(" --(loss|jam).*", "") + " --scenario",
            run.resolve("explained.yaml"),
            "--out",
            folder.resolve("again"))
        .gives(1);
    Experiment experiment = RecordedRun.open(run).experiment(Networks.CATALOG, notice -> {});
    assertThat(few.faults())
        .isNotEmpty()
        .allSatisfy(
            needed ->
                assertThat(
                        Runner.simulate(
                                experiment.withScenario(
                                    few.withFaults(
                                        few.faults().stream()
                                            .filter(fault -> !fault.equals(needed))
                                            .toList())))
                            .verdict())
                    .isEqualTo(Verdict.PASS));
  }

  @Test
  void lossesOnMeasuredLinksAreShrunkToo() throws IOException {
    String network =
        Files.writeString(
                folder.resolve("links.csv"), "src,dst,pdr\na,b,0.6\nb,a,0.6\nb,c,0.6\nc,b,0.6\n")
            + " --min-pdr 0.5 --radio file --algorithm kb-fast";
    rig("run " + network + " --out", folder.resolve("run")).gives(1, "tdma");
    rig("explain", folder.resolve("run")).gives(0, "does not hear");
    rig(
            "run " + network + " --scenario",
            folder.resolve("run/explained.yaml"),
            "--out",
            folder.resolve("again"))
        .gives(1, "1 by drop");
  }

  @Test
  void itSaysWhenThereIsNothingToShrinkOrTheSearchIsCutShort() {
    rig("run path:3 --out", folder.resolve("pass"));
    rig("explain", folder.resolve("pass")).gives(2, "did not fail");
    rig("run cycle:4 --algorithm flood --sources 0 --loss 0.01 --out", folder.resolve("flood"));
    rig("explain", folder.resolve("flood")).gives(0, "fails without any injected fault");
    rig("run grid:6x6 --loss 0.03 --out", folder.resolve("lossy"));
    rig("explain --max-runs 3", folder.resolve("lossy")).gives(0, "fewer may do");
  }

  @Test
  void theFewFaultsCauseTheRunsOwnFailure() throws IOException {
    Path links =
        Files.writeString(
            folder.resolve("links.txt"),
            "s a,s b,a b,a x,b c,c x,a w,c w,x y,y r,s p,p q,q r,".replace(',', '\n'));
    // The first drop alone fails the run too, but at w, which the second one saves.
    Path drops =
        Files.writeString(
            folder.resolve("drops.yaml"),
            """
            faults:
              - {type: drop, node: a, sender: s, round: 1}
              - {type: drop, node: c, sender: b, round: 2}
            """);
    Path run = folder.resolve("run");
    rig("run --algorithm flood --sources s --scenario", drops, "--out", run, links)
        .gives(1, "nodes c, y lack");
    rig("explain", run).gives(0, "1 of the 2 faults", "c does not hear b in round 2");
  }

  @Test
  void aFailedSummaryGroupsTheNodesThatLackTheSame() {
    rig("run path:9 --algorithm tdma --cut 3,4 --sources 0 --out", folder)
        .gives(1, "1, 2, 3 and 5 more lack the message of 0");
  }
}
