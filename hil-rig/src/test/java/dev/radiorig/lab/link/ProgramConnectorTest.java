package dev.radiorig.lab.link;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.PythonDevice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs as nodes. */
class ProgramConnectorTest {
  private static final String RUN = "run grid:3x2 --algorithm round-robin --timeout 90s";
  private static final String STEP = "        if self.now is None:\n";

  @TempDir Path folder;

  private final AtomicInteger runs = new AtomicInteger();

  private Path lastRun() {
    return folder.resolve("run" + runs.get());
  }

  private Cli run(String words, Object... more) {
    return rig(
        words,
        Stream.concat(
                Arrays.stream(more),
                Stream.of("--out", folder.resolve("run" + runs.incrementAndGet())))
            .toArray());
  }

  /** The device with one more statement in each of its steps. */
  private String doing(String statement, String... edits) throws IOException {
    return PythonDevice.command(
        folder,
        Stream.concat(Stream.of(STEP, "        " + statement + "\n" + STEP), Arrays.stream(edits))
            .toArray(String[]::new));
  }

  private static String virtualDigest() {
    return Runner.simulate(Networks.experiment("grid:3x2", "round-robin")).digest();
  }

  @Test
  void aNetworkOfProgramsHasTheVirtualDigestAndKeepsTheirStandardError() throws IOException {
    assertThat(
            run(RUN, "--program", doing("if self.now == 9: print('<b>nine', file=sys.stderr)"))
                .gives(0, "5 on program-6")
                .digest())
        .isEqualTo(virtualDigest());
    assertThat(lastRun().resolve("logs/program-1.log")).content().contains(": <b>nine");
    assertThat(lastRun().resolve("report.html")).content().contains("\\u003Cb>nine");
  }

  @Test
  void aCrashIsReportedWithNodeStatusAndLastWordsUnlessAVirtualNodeTakesOver() throws IOException {
    String device =
        "2=exec:" + doing("if self.now == 10: print('out of luck', file=sys.stderr); sys.exit(7)");
    run(RUN, "--device", device)
        .gives(
            1, "crashed at node 2 (device program-1) in round 10", "exit status 7", "out of luck");
    assertThat(run(RUN + " --takeover", "--device", device).gives(0, "stood in").digest())
        .isEqualTo(virtualDigest());
    run(RUN, "--device", "2=exec:false")
        .gives(3, "device program-1 (node 2) crashed", "exit status 1");
    run(RUN, "--device", "2=exec:/no/such/program")
        .gives(2, "cannot start the program /no/such/program");
    run("run path:1001 --program true").gives(2, "the limit is 1,000");
  }

  @Test
  void aProgramGetsToFinishItsWorkWhenItsInputEnds() throws IOException {
    Path coverage = folder.resolve("coverage");
    String tidy =
        PythonDevice.command(
            folder,
            "    radiorig.main(RoundRobin)\n",
            "    radiorig.main(RoundRobin); open(r'" + coverage + "', 'w').close()\n");
    run(RUN, "--device", "1=exec:" + tidy).gives(0);
    assertThat(coverage).exists();
  }

  @Test
  void aProgramThatIgnoresEverySignalIsEndedAllTheSame() throws IOException {
    Path pid = folder.resolve("pid");
    String stubborn =
        PythonDevice.command(
            folder,
            "import sys\n",
            "import os, signal, sys; signal.signal(signal.SIGTERM, signal.SIG_IGN); open(r'"
                + pid
                + "', 'w').write(str(os.getpid()))\n",
            "    radiorig.main(RoundRobin)\n",
            "    radiorig.main(RoundRobin); import time; time.sleep(600)\n");
    run(RUN, "--device", "1=exec:" + stubborn).gives(0);
    assertThat(ProcessHandle.of(Long.parseLong(Files.readString(pid)))).isEmpty();
  }

  @Test
  void howADeviceCutsUpItsListeningDoesNotMatterAndHidesNoBug() throws IOException {
    String[] polling = {"min(wait, left)", "1", "listen()", "listen(1)"};
    assertThat(
            run(RUN, "--device", "4=exec:" + PythonDevice.command(folder, polling))
                .gives(0)
                .digest())
        .isEqualTo(virtualDigest());
    rig("replay", lastRun(), "--device", "4=exec:" + PythonDevice.command(folder, polling))
        .gives(0, "SAME");
    run(RUN, "--device", "4=exec:" + doing("self.last_round = 127", polling))
        .gives(1, "in round 128: expected listen, but got stop");
  }

  @Test
  void sleepingThroughATransmissionIsADivergenceInThatRoundEvenIfTheRunFallsSilent()
      throws IOException {
    String asleep = PythonDevice.command(folder, "listen(min(wait, left))", "listen()");
    run(RUN, "--device", "3=exec:" + asleep)
        .gives(
            1,
            "(node 3) departed from the model in round 4: expected transmit data [4]",
            "but got listen");
  }

  @Test
  void anAlgorithmThatOnlyTheProgramsKnowRunsAndTheProgramIsTheDevicesTwin() throws IOException {
    String[] renamed = {"\"round-robin\"", "\"mine\""};
    String program = PythonDevice.command(folder, renamed);
    Path labels = Files.writeString(folder.resolve("labels.csv"), "0,00\n1,01\n2,10\n");
    String mine = "run path:3 --algorithm mine --timeout 90s --labels " + labels;
    run(mine, "--program", program).gives(0, "no twin", "program-1, program-2, program-3");
    assertThat(lastRun().resolve("result.json")).content().contains("\"twin\": \"none\"");
    rig("replay", lastRun(), "--program", program).gives(0, "SAME");
    rig("replay", lastRun()).gives(2, "--program");
    run(mine, "--program", program, "--device", "1=exec:" + doing("pass", renamed))
        .gives(0, "the program checked program-1");
    run(mine, "--program", program, "--device", "1=exec:" + doing("self.last_round = 33", renamed))
        .gives(1, "(node 1) departed from the model in round 33: expected stop");
    run(mine, "--program", doing("self.held |= set() if self.now else {(2, 'from 2')}", renamed))
        .gives(1, "(node 0)", "its own or were heard by it");
    run(mine, "--device", "1=exec:" + program).gives(2, "cannot run virtual nodes of mine");
    run(mine).gives(2, "unknown algorithm 'mine'");
  }

  @Test
  void aSmallDeviceIsRefusedBeforehandOnlyWhatCannotFit() throws IOException {
    String small =
        "1=exec:"
            + PythonDevice.command(
                folder,
                "Device(*algorithms))",
                "Device(*algorithms, max_packet=250, max_messages=5))");
    run(RUN, "--device", small).gives(2, "can hold 5 source messages, and the run has 6");
    run(RUN + " --sources 0,1,2,3,4", "--device", small)
        .gives(2, "packets of up to 250 bytes", "what it hears in round");
    assertThat(lastRun()).doesNotExist();
    run(RUN + " --sources 0,5", "--device", small).gives(0);
  }

  @Test
  void aDeviceWithoutAStoreIsFlashedAgainAfterAReboot() throws IOException {
    String forgetful =
        PythonDevice.command(
            folder,
            "        _require(slot == 0",
            "        if request.get('round', 0) > 8 and self.id != 'rebooted':"
                + " self.__init__(*self._algorithms.values(), id='rebooted')\n"
                + "        _require(slot == 0");
    assertThat(
            run(RUN, "--device", "1=exec:" + forgetful)
                .gives(0, "reflash", "replay", "restart")
                .digest())
        .isEqualTo(virtualDigest());
    assertThat(lastRun().resolve("junit.xml"))
        .content()
        .contains("<system-out>", "its firmware was restarted");
    assertThat(RecordedRun.open(lastRun()).result().lab().incidents())
        .extracting(Event.Incident::round)
        .isSorted();
  }

  @Test
  void aLateAnswerFailsTheDeadlineAndLeavesTheExecution() throws IOException {
    String slow = "1=exec:" + doing("if self.now == 10: import time; time.sleep(0.05)");
    assertThat(
            run(RUN + " --deadline 0.001ms", "--device", slow)
                .gives(1, "device program-1 (node 1) missed the deadline of 0.001 ms in round 1")
                .digest())
        .isEqualTo(virtualDigest());
    run(RUN + " --deadline 1h", "--device", slow).gives(0, "every answer came within");
    run(RUN + " --deadline 1s").gives(2, "no node is on one");
  }
}
