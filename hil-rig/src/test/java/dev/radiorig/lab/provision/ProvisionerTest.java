package dev.radiorig.lab.provision;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs no host. {@code .ci/provision} has one, with a real sshd and sudo. */
class ProvisionerTest {
  @TempDir Path folder;
  private Path deb;
  private Path sshConfig;

  /** The package is larger than a pipe holds, and the way to the host takes none of it. */
  @BeforeEach
  void makeAHostThatNeverAnswers() throws IOException {
    deb = Files.write(folder.resolve("firmware.deb"), new byte[4 << 20]);
    sshConfig =
        Files.writeString(
            folder.resolve("ssh.conf"), "ProxyCommand tail -f " + folder.resolve("silence") + "\n");
    Files.createFile(folder.resolve("silence"));
  }

  private Cli provision(Object... options) {
    return rig(
        "provision pi-1",
        Stream.concat(Stream.of("--deb", deb, "--ssh-config", sshConfig), Stream.of(options))
            .toArray());
  }

  @Test
  void aStuckUploadEndsInTimeAndLeavesNoProcess() {
    Tools.require("ssh");
    provision("--timeout", "1s").gives(3, "FAILED  pi-1: the upload was not finished within 1 s");
    Child.eventually(
        () ->
            assertThat(
                    ProcessHandle.allProcesses()
                        .flatMap(found -> found.info().commandLine().stream()))
                .noneMatch(command -> command.contains(folder.toString())));
  }

  @Test
  void pluginsThatWouldNotWorkAreRefusedFirst() throws IOException {
    for (String home : new String[] {"a", "b"}) {
      Path jar = Files.createDirectory(folder.resolve(home)).resolve("mine.jar");
      new JarOutputStream(Files.newOutputStream(jar)).close();
    }
    provision("--plugin", folder.resolve("a"), "--plugin", folder.resolve("b"))
        .gives(2, "both be installed as mine.jar");
    provision("--plugin", Files.writeString(folder.resolve("torn.jar"), "PK"))
        .gives(2, "cannot load the plug-in", "torn.jar");

    Path classes = Files.createDirectory(folder.resolve("classes"));
    Files.createFile(classes.resolve("Mine.class"));
    provision("--plugin", classes).gives(2, "a folder of classes");
  }

  @Test
  void aRelayThatWouldNotWorkIsRefusedFirst() {
    Path lab = folder.resolve("lab");
    rig("credentials --host 127.0.0.1 --devices a", lab).gives(0);
    String relay = "provision --relay /dev/ttyACM* --broker ssl://127.0.0.1 ";
    Object[] common = {"--deb", deb, "--ssh-config", sshConfig, "--credentials", lab};
    rig(relay + "pi-1", common).gives(2, "name them as ID,ID=pi-1");
    rig(relay + "a,b=pi-1", common).gives(2, "has no password for b");
    rig(relay + "a=pi-1 --serial /dev/ttyGS0", common).gives(2, "one of --serial and --relay");
    rig("provision --broker ssl://127.0.0.1 a,b=pi-1", common).gives(2, "need --relay");
    provision("--relay", "ttyACM0").gives(2, "full paths");
  }

  @Test
  void anEmptyPasswordFileIsRefused() throws IOException {
    provision("--sudo-password-file", Files.createFile(folder.resolve("empty")))
        .gives(2, "has no password");
  }
}
