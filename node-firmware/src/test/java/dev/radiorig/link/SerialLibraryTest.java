package dev.radiorig.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.testing.Pty;
import dev.radiorig.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a fresh process touches when it opens one port, as strace sees it. */
@Timeout(120)
class SerialLibraryTest {
  @TempDir Path folder;
  private Path temporary;
  private Path home;

  /** The process. */
  public static void main(String[] args) {
    Port.open(args[0], 9600).close();
    System.out.println(
        System.getProperty("java.io.tmpdir") + " " + System.getProperty("user.home"));
  }

  @BeforeEach
  void makeFolders() throws Exception {
    temporary = Files.createDirectory(folder.resolve("tmp"));
    home = Files.createDirectory(folder.resolve("home"));
  }

  private List<String> fileCallsOfOpeningAPort() throws Exception {
    Path port = folder.resolve("port");
    Path calls = folder.resolve("calls");
    try (Pty pty = new Pty(port)) {
      Process process =
          new ProcessBuilder(
                  "env",
                  "-u",
                  "TMPDIR",
                  "HOME=" + home,
                  Tools.require("strace"),
                  "--follow-forks",
                  "--trace=file",
                  "--output=" + calls,
                  Tools.JAVA.toString(),
                  "-Djava.io.tmpdir=" + temporary,
                  "-Duser.home=" + home,
                  "--class-path=" + System.getProperty("java.class.path"),
                  SerialLibraryTest.class.getName(),
                  port.toString())
              .redirectErrorStream(true)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(output).isZero();
      assertThat(output).contains(temporary + " " + home + "\n");
    }
    return Files.readAllLines(calls);
  }

  @Test
  void noOtherPortIsLookedAt() throws Exception {
    assertThat(fileCallsOfOpeningAPort())
        .anyMatch(call -> call.matches(".*open.*\"/dev/pts/.*"))
        .noneMatch(call -> call.matches(".*\"(/dev/tty|/sys/class/tty|/proc/tty).*"));
  }

  @Test
  void theNativeCodeIsUnpackedPrivatelyAndRemoved() throws Exception {
    assertThat(fileCallsOfOpeningAPort())
        .anyMatch(call -> call.matches(".*mkdir.*/tmp/radiorig-serial\\d+\", 0700.*"))
        .noneMatch(call -> call.contains(temporary + "/jSerialComm"))
        .noneMatch(call -> call.contains(home + "/.jSerialComm"));
    assertThat(temporary).isEmptyDirectory();
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void eitherFolderIsEnough() throws Exception {
    Files.delete(temporary);
    assertThat(fileCallsOfOpeningAPort())
        .anyMatch(call -> call.contains(home + "/radiorig-serial"));
  }

  /** What the process says in a mount namespace where the temporary folder is noexec. */
  private String outputWithoutAHome(String variables) throws Exception {
    String unshare = Tools.require("unshare");
    Tools.need(
        new ProcessBuilder(unshare, "-rm", "true").start().waitFor() == 0,
        "mount namespaces are not allowed here");
    try (Pty pty = new Pty(folder.resolve("port"))) {
      Process process =
          new ProcessBuilder(
                  unshare,
                  "-rm",
                  "sh",
                  "-c",
                  "mount -t tmpfs -o noexec none \"$0\" && exec env -u HOME -u TMPDIR "
                      + variables
                      + " \"$@\"",
                  temporary.toString(),
                  Tools.JAVA.toString(),
                  "-Djava.io.tmpdir=" + temporary,
                  "-Duser.home=" + folder.resolve("none"),
                  "--class-path=" + System.getProperty("java.class.path"),
                  SerialLibraryTest.class.getName(),
                  folder.resolve("port").toString())
              .redirectErrorStream(true)
              .start();
      return new String(process.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void aNoexecFolderIsNamedWithARemedyThatWorks() throws Exception {
    assertThat(outputWithoutAHome(""))
        .contains(temporary + " is mounted noexec", "none cannot be written to", "set TMPDIR")
        .hasSizeLessThan(1_000);
    assertThat(outputWithoutAHome("TMPDIR=" + home)).doesNotContain("Exception");
  }
}
