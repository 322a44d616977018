package dev.radiorig.lab.process;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.cli.RigMain;
import dev.radiorig.support.RunIds;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Programs that cannot start, that speak outside the protocol, or that leave helpers behind. */
@EnabledOnOs(OS.LINUX)
class ProgramTroubleTest {
  /** Each is an orphan at once, and writes its process id. */
  private static final String HELPERS =
      """
      #!/bin/sh
      cd "$(dirname "$0")"
      helper='trap "" TERM HUP; echo $$ >> pids; exec sleep 600'
      for way in '' setsid 'env -i' 'env -i setsid'; do
        ($way /bin/sh -c "$helper" < /dev/null > /dev/null 2>&1 &)
      done
      exec cat > /dev/null
      """;

  @TempDir Path folder;

  private Path program(String content) throws IOException {
    Path file = Files.writeString(folder.resolve("program"), content, ISO_8859_1);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  private Cli run(Object command, String timeout) {
    return rig(
        "run path:2 --timeout " + timeout + " --device",
        "1=exec:" + command,
        "--out",
        folder.resolve(RunIds.next()));
  }

  private Cli run(Object command) {
    return run(command, "90s");
  }

  @Test
  void aProgramThatCannotStartGetsTheTrueReason() throws IOException {
    run(program("#!/no/such/python\n")).gives(2, "#! line names /no/such/python");
    run(program("#!/bin/sh\r\n")).gives(2, "carriage return");
    run(Files.createFile(folder.resolve("plain"))).gives(2, "chmod +x");
    run(Files.createFile(folder.resolve("my node"))).gives(2, "quote it");
    run(Files.createSymbolicLink(folder.resolve("link"), Path.of("gone"))).gives(2, "link to gone");
    run(folder).gives(2, "it is a folder");
    run("pom.xml").gives(2, "not on the PATH", "./pom.xml");
    run("~/node").gives(2, "no shell");
    run("C:\\tools\\node.exe").gives(2, "backslash");
  }

  @Test
  void aBinaryForAnotherSystemIsNamedAsSuch() throws IOException {
    String binary = Files.readString(Tools.JAVA, ISO_8859_1);
    run(program(binary.replace("/ld-", "/no-"))).gives(2, "needs the loader", "/no-");
    run(program(binary.substring(0, 18) + "S\0\0")).gives(3, "is built for AVR");
  }

  @Test
  void aFileThatOnlyAShellWouldReadIsNamedAsSuch() throws IOException {
    run(program("print(1)\n")).gives(3, "does not begin with #!");
    run(program("#!/usr/bin/env sh\r\n")).gives(3, "carriage return");
  }

  @Test
  void wordsOnEitherStreamReachTheUser() throws IOException {
    run(program("#!/bin/sh\necho PANIC: no radio; exit 3\n"))
        .gives(3, "exit status 3", "PANIC: no radio");
    run(program("#!/bin/sh\necho PANIC: no radio >&2; printf 'retry? '; cat > /dev/null\n"), "1s")
        .gives(3, "PANIC: no radio", "'retry? ' without a line feed");
  }

  @Test
  void aResetCommandsWordsAndFlawsAreTold() throws IOException {
    assertThat(
            OneShotCommand.run(
                    program("#!/bin/sh\necho no hub; echo see --help; exit 1\n").toString())
                .orElseThrow())
        .contains("no hub");
    assertThat(OneShotCommand.run(program("#!/no/such/python\n").toString()).orElseThrow())
        .contains("/no/such/python");
  }

  private List<ProcessHandle> awaitHelpers() throws IOException {
    Path pids = folder.resolve("pids");
    Child.eventually(() -> assertThat(pids).content().hasLineCount(4));
    return Files.readAllLines(pids).stream()
        .map(pid -> ProcessHandle.of(Long.parseLong(pid)).orElseThrow())
        .toList();
  }

  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  @Test
  void helpersEndWithTheirProgramAndOtherProgramsDoNot() throws IOException {
    Tools.require("prlimit");
    try (ChildProcesses others = new ChildProcesses()) {
      Process bystander = others.start(new ProcessBuilder("cat"));
      List<ProcessHandle> helpers;
      try (ChildProcesses children = new ChildProcesses()) {
        children.start(new ProcessBuilder(program(HELPERS).toString()));
        helpers = awaitHelpers();
      }
      assertThat(helpers).noneMatch(ProgramTroubleTest::runs);
      assertThat(bystander.isAlive()).isTrue();
    }
  }

  @Test
  void helpersDoNotOutliveAKilledRig() throws IOException {
    Tools.require("prlimit");
    List<ProcessHandle> helpers;
    try (Child rig =
        new Child(
            folder,
            List.of(
                Tools.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                RigMain.class.getName(),
                "run",
                "path:2",
                "--timeout",
                "90s",
                "--device",
                "1=exec:" + program(HELPERS)))) {
      helpers = awaitHelpers();
    }
    Child.eventually(() -> assertThat(helpers).noneMatch(ProgramTroubleTest::runs));
  }
}
